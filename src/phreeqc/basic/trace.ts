// Rate programs as expressions, by symbolic execution. The programs of a cell run once, in their order, on values that stand
// for what the kernel will supply. Loops are written out, and both sides of each branch are followed and joined again.
import type { TracedRates } from "../model/rates.js";
import type { Expression, Statement } from "./ast.js";
import type { Catalogue } from "./catalogue.js";
import { keyOf } from "./memory.js";
import type { Script } from "./script.js";
import { type ConstantCall, ExpressionTracer, known, Untraceable } from "./trace-expressions.js";
import { branch, compare, type Frame, join, type Path, variableOf } from "./trace-paths.js";
import { isNumeric, type TracedValue } from "./trace-values.js";

/** Statements traced, and paths open at once. A loop that waits for an unknown value meets one of these. */
const MAX_STATEMENTS = 10_000;
const MAX_PATHS = 50;
const MAX_NESTING = 20;

export interface Trace extends TracedRates {
  readonly constants: readonly ConstantCall[];
}

/** A statement, or a jump to another instruction that is taken unless a condition holds. */
type Instruction =
  Exclude<Statement, { kind: "if" }> | { readonly kind: "jump"; readonly unless?: Expression; to: number };

/** A program as a flat list, with the first instruction of each line. */
class Listing {
  readonly instructions: Instruction[] = [];
  private readonly starts = new Map<number, number>();

  constructor({ program }: Script) {
    if (program.unnumbered.some(({ statements }) => statements.length)) throw new Untraceable();
    for (const { number, statements } of program.lines) {
      this.starts.set(number, this.instructions.length);
      this.append(statements);
    }
  }

  start(line: TracedValue): number {
    return known(this.starts.get(Math.round(known(line))));
  }

  private append(statements: readonly Statement[]): void {
    const { instructions } = this;
    for (const statement of statements) {
      if (statement.kind !== "if") {
        instructions.push(statement);
        continue;
      }
      const test = { kind: "jump" as const, unless: statement.condition, to: 0 };
      const skip = { kind: "jump" as const, to: 0 };
      instructions.push(test);
      this.append(statement.consequent);
      test.to = instructions.push(skip);
      this.append(statement.alternative);
      skip.to = instructions.length;
    }
  }
}

const goesOn = (value: number, last: number, step: number): boolean => (step > 0 ? value <= last : value >= last);

class Tracer {
  private readonly expressions: ExpressionTracer;
  private readonly storedKeys = new Set<number | string>();
  private statements = 0;
  private nesting = 0;

  constructor(
    private readonly rates: readonly { readonly name: string; readonly script: Script }[],
    catalogue: Catalogue,
    calculated: (name: string) => Script | undefined,
  ) {
    this.expressions = new ExpressionTracer(rates, catalogue, (name, { memory }) => {
      const script = calculated(name);
      return script && this.run(script, memory);
    });
  }

  trace(): Trace {
    const { expressions } = this;
    const memory: Path["memory"] = new Map();
    const saved = this.rates.map(({ script }, r) => {
      expressions.reactant = r;
      const value = this.run(script, memory);
      if (!isNumeric(value)) throw new Untraceable();
      return value;
    });
    const { constants, earlierKeys } = expressions;
    // Such a value passes from one evaluation of the rates to the next.
    if ([...earlierKeys].some((key) => this.storedKeys.has(key))) throw new Untraceable();
    const followsPressure = constants.some(({ name }) => /^(lk_|delta_h_|dh_|aphi|eps_r)/.test(name));
    return { saved, constants, followsPressure, constantCount: constants.length, selfContained: !earlierKeys.size };
  }

  /** Returns what the program saves, and leaves in `memory` what has surely been PUT. */
  private run(script: Script, memory: Path["memory"]): TracedValue {
    if (++this.nesting > MAX_NESTING) throw new Untraceable();
    const listing = new Listing(script);
    const end = listing.instructions.length;
    let paths: Path[] = [
      { next: 0, frames: [], decisions: [], variables: new Map(), memory: new Map(memory), saved: Number.NaN },
    ];
    for (;;) {
      for (const path of paths) if (path.next >= end) path.frames = [];
      const [first, second] = paths.sort(compare);
      if (second && compare(first, second) === 0) paths = joinNearest(paths);
      else if (first.next < end) paths.splice(0, 1, ...this.step(listing, first));
      else break;
      if (++this.statements > MAX_STATEMENTS || paths.length > MAX_PATHS) throw new Untraceable();
    }
    memory.clear();
    for (const [key, value] of paths[0].memory) memory.set(key, value);
    this.nesting--;
    return paths[0].saved;
  }

  /** Carries out a path's next instruction, and returns the paths that go on from it. */
  private step(listing: Listing, path: Path): Path[] {
    const instruction = listing.instructions[path.next++];
    if (instruction.kind !== "jump") {
      this.execute(instruction, listing, path);
      return [path];
    }
    const condition = instruction.unless ? this.expressions.value(instruction.unless, path) : 0;
    if (!isNumeric(condition)) throw new Untraceable();
    if (typeof condition === "object")
      return [branch(path, condition, true, path.next), branch(path, condition, false, instruction.to)];
    if (condition === 0) path.next = instruction.to;
    return [path];
  }

  private execute(statement: Exclude<Instruction, { kind: "jump" }>, listing: Listing, path: Path): void {
    const { expressions } = this;
    const value = (expression: Expression): TracedValue => expressions.value(expression, path);
    switch (statement.kind) {
      case "let": {
        const result = value(statement.value);
        path.variables.set(expressions.keyOf(statement.target, path), result);
        break;
      }
      case "save":
        path.saved = statement.values.map(value).at(-1);
        break;
      case "put": {
        const stored = value(statement.value);
        const key = keyOf(expressions.subscripts(statement.subscripts, path), statement.value.type === "string");
        path.memory.set(key, stored);
        this.storedKeys.add(key);
        break;
      }
      case "print":
      case "punch":
        statement.values.forEach(value);
        break;
      case "dim":
        for (const { name, subscripts } of statement.variables)
          expressions.dimension(name, expressions.subscripts(subscripts, path), path);
        break;
      case "gosub":
      case "goto":
        if (statement.kind === "gosub") path.frames = [...path.frames, { home: path.next }];
        if (path.frames.length > MAX_NESTING) throw new Untraceable();
        path.next = listing.start(value(statement.line));
        break;
      case "return":
        path.next = leave(path, ({ loop }) => !loop).home;
        break;
      case "end":
        path.next = listing.instructions.length;
        break;
      case "for": {
        const counter = expressions.keyOf(statement.counter, path);
        const from = known(value(statement.from));
        path.variables.set(counter, from);
        const [last, step] = [known(value(statement.to)), statement.step ? known(value(statement.step)) : 1];
        if (!step || !goesOn(from, last, step) || path.frames.length > MAX_NESTING) throw new Untraceable();
        path.frames = [...path.frames, { home: path.next, loop: { counter, last, step, passes: 0 } }];
        break;
      }
      case "next":
        repeat(path, statement.counter);
        break;
      default:
        throw new Untraceable();
    }
  }
}

/** Joins two of the paths that are level with the first: those that parted last, whose decisions then cancel. */
function joinNearest(paths: readonly Path[]): Path[] {
  const level = paths.filter((path) => compare(path, paths[0]) === 0);
  const a = level.reduce((deepest, path) => (path.decisions.length > deepest.decisions.length ? path : deepest));
  const shared = ({ decisions }: Path): number => decisions.filter((one, k) => one === a.decisions[k]).length;
  const b = level.filter((path) => path !== a).reduce((best, path) => (shared(path) > shared(best) ? path : best));
  return [join(a, b), ...paths.filter((path) => path !== a && path !== b)];
}

/** Closes the innermost frame that `matches`, and the loops within it. */
function leave(path: Path, matches: (frame: Frame) => boolean): Frame {
  const k = path.frames.findLastIndex((frame) => matches(frame) || !frame.loop);
  const frame = path.frames[k];
  if (!frame || !matches(frame)) throw new Untraceable();
  path.frames = path.frames.slice(0, k);
  return frame;
}

function repeat(path: Path, counter?: string): void {
  const { home, loop } = leave(path, ({ loop }) => !!loop && (counter === undefined || loop.counter === counter));
  if (!loop) return;
  const value = known(variableOf(path, loop.counter)) + loop.step;
  path.variables.set(loop.counter, value);
  if (!goesOn(value, loop.last, loop.step)) return;
  path.frames = [...path.frames, { home, loop: { ...loop, passes: loop.passes + 1 } }];
  path.next = home;
}

/** The programs of a cell's reactants; undefined if they do what no expression can. */
export function traceRates(...context: ConstructorParameters<typeof Tracer>): Trace | undefined {
  try {
    return new Tracer(...context).trace();
  } catch (error) {
    if (error instanceof Untraceable) return undefined;
    throw error;
  }
}
