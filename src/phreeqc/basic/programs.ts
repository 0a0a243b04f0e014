// The named programs of a run, RATES and CALCULATE_VALUES, and what all its programs share.

import { InputError, InputErrors, type Location, SolveError, suggest } from "../../problem/errors.js";
import { quote } from "../../thermo/source.js";
import type { Calculation, RatePrograms } from "../model/calculation.js";
import type { KineticReactant } from "../model/entities.js";
import type { Position } from "../model/position.js";
import type { Builtin } from "./builtin.js";
import { BUILTINS } from "./builtins.js";
import type { Catalogue } from "./catalogue.js";
import { Context, type Host } from "./context.js";
import { Memory } from "./memory.js";
import type { Script } from "./script.js";
import { BasicFault } from "./tokens.js";
import { type Trace, traceRates } from "./trace.js";

export interface NamedScript {
  readonly name: string;
  readonly at: Location;
  readonly script: Script;
}

/** Programs by their names in any letter case. A later one replaces an earlier. */
export class Library {
  /** It changes whenever the programs do. */
  edition = 0;
  private readonly entries = new Map<string, NamedScript>();

  add(scripts: Iterable<NamedScript>): this {
    for (const entry of scripts) this.entries.set(entry.name.toLowerCase(), entry);
    this.edition++;
    return this;
  }

  get(name: string): NamedScript | undefined {
    return this.entries.get(name.toLowerCase());
  }

  all(): NamedScript[] {
    return [...this.entries.values()];
  }

  /** These scripts, and those of this library that they reach through CALC_VALUE. */
  reachedFrom(scripts: Iterable<Script>): Script[] {
    const reached = new Set(scripts);
    for (const script of reached) {
      for (const name of script.calculatedValues) reached.add(this.get(name)?.script ?? script);
    }
    return [...reached];
  }
}

export function findRate(rates: Library, { name, at }: KineticReactant): NamedScript {
  const rate = rates.get(name);
  if (rate) return rate;
  const names = rates.all().map((other) => other.name);
  const remedy = `${names.length ? `${suggest(name, names)} Otherwise, define` : "Define"} it in a RATES block.`;
  throw new InputError("UNKNOWN_RATE", `${quote(name)} has no rate. ${remedy}`, at);
}

/** Throws what stops these scripts from giving right values. */
export function checkScripts(scripts: readonly Script[]): void {
  const errors = scripts.flatMap(({ findings }) => [...findings.certain, ...findings.commands, ...findings.functions]);
  if (errors.length) throw errors.length === 1 ? errors[0] : new InputErrors(errors);
}

export class Programs implements Host {
  readonly memory = new Memory();
  readonly rates = new Library();
  readonly values = new Library();
  readonly salts = new Map<string, ReadonlyMap<string, number>>();
  simulation = 0;
  title = "";
  highPrecision = false;
  /** Set when a simulation begins. */
  catalogue!: Catalogue;
  private traces?: {
    readonly edition: number;
    readonly catalogue: Catalogue;
    readonly byNames: Map<string, Trace | undefined>;
  };
  private readonly running = new Set<NamedScript>();

  constructor(
    readonly print: Host["print"],
    readonly warn: Host["warn"],
  ) {}

  salt(name: string): ReadonlyMap<string, number> | undefined {
    return this.salts.get(name.toLowerCase());
  }

  calculate(name: string, context: Context): number | undefined {
    const entry = this.values.get(name);
    if (!entry) return undefined;
    if (this.running.has(entry)) throw new BasicFault(`The calculated value ${quote(name)} depends on itself.`);
    const { saved } = context;
    this.running.add(entry);
    try {
      return this.result(entry, context);
    } finally {
      this.running.delete(entry);
      context.saved = saved;
    }
  }

  /** `position.time` is that at the start of the step. */
  ratesAt(position: Position): RatePrograms {
    return {
      run: (reactant, now, span, elapsed) => {
        const context = new Context(this, now, position);
        context.reactant = reactant;
        context.span = span;
        context.elapsed = elapsed;
        const moles = this.result(findRate(this.rates, reactant), context);
        return { moles, branches: context.branches };
      },
      traced: (reactants) => this.traced(reactants),
      constants: (reactants, now) => this.constants(reactants, now, position),
    };
  }

  traced(reactants: readonly KineticReactant[]): Trace | undefined {
    const { catalogue, rates, values } = this;
    const edition = rates.edition + values.edition;
    if (this.traces?.edition !== edition || this.traces.catalogue !== catalogue)
      this.traces = { edition, catalogue, byNames: new Map() };
    const { byNames } = this.traces;
    const key = reactants.map(({ name }) => name).join("\n");
    if (!byNames.has(key)) {
      const programs = reactants.map((reactant) => ({ name: reactant.name, script: findRate(rates, reactant).script }));
      byNames.set(
        key,
        traceRates(programs, catalogue, (name) => values.get(name)?.script),
      );
    }
    return byNames.get(key);
  }

  private constants(reactants: readonly KineticReactant[], now: Calculation, position: Position): number[] {
    const context = new Context(this, now, position);
    return (this.traced(reactants)?.constants ?? []).map(({ name, values, reactant }) => {
      context.reactant = reactants[reactant];
      try {
        return (BUILTINS.get(name) as Builtin).evaluate(context, ...values) as number;
      } catch (error) {
        if (error instanceof BasicFault) return Number.NaN;
        throw error;
      }
    });
  }

  private result({ name, script, at }: NamedScript, context: Context): number {
    context.saved = undefined;
    script.run(context);
    const saved = context.saved as number | undefined;
    if (saved !== undefined && (context.lenient || !Number.isNaN(saved))) return saved;
    const cause =
      saved === undefined
        ? "ended without a SAVE. Let every way through it come to one."
        : "saved a value that is not a number. Look for the root or the logarithm of a negative number.";
    throw new SolveError("BASIC_ERROR", `The program ${quote(name)} ${cause}`, at);
  }
}
