// The value of a BASIC expression along one path through a rate program.
import { add, negate } from "../../problem/expression.js";
import type { Call, Expression, Value, Variable } from "./ast.js";
import type { Builtin } from "./builtin.js";
import { BUILTINS } from "./builtins.js";
import type { Catalogue } from "./catalogue.js";
import { DATABASE_FUNCTIONS } from "./database-functions.js";
import { keyOf } from "./memory.js";
import { RATE_TABLE_FUNCTIONS, type RateTable } from "./rate-tables.js";
import { named } from "./readings.js";
import { type Path, variableOf } from "./trace-paths.js";
import {
  isNumeric,
  MATHEMATICAL,
  NO_CONTEXT,
  reading,
  type TracedNumber,
  type TracedValue,
  traceNot,
  traceOperation,
  traceRateTable,
  traceReading,
} from "./trace-values.js";
import { DEFAULT_BOUND } from "./variables.js";

/** The programs do what no expression can. */
export class Untraceable extends Error {}

/** A function whose value holds through a cell's step, as one reactant's program calls it. */
export interface ConstantCall {
  readonly name: string;
  readonly values: readonly Value[];
  readonly reactant: number;
}

const STEADY = new Set([
  ...["parm", "m0", "tc", "tk", "aphi", "dh_a", "dh_b", "eps_r"],
  ...["cell_no", "dist", "get_por", "rxn", "sim_no", "step_no", "kin_time"],
  ...Object.keys(DATABASE_FUNCTIONS),
]);
const PROPERTIES = new Map(Object.entries({ time: "span", mu: "ionicStrength", alk: "alkalinity" } as const));

const isValue = (value: TracedValue): value is Value => typeof value === "number" || typeof value === "string";

export function known(value: TracedValue): number {
  if (typeof value !== "number" || !Number.isFinite(value)) throw new Untraceable();
  return value;
}

export class ExpressionTracer {
  readonly constants: ConstantCall[] = [];
  /** The keys that are read before they are sure to have been PUT. */
  readonly earlierKeys = new Set<number | string>();
  /** The place of the reactant whose program is being traced. */
  reactant = 0;
  private readonly places = new Map<string, TracedNumber>();

  /** `calculate` traces a program of CALCULATE_VALUES. */
  constructor(
    private readonly reactants: readonly { readonly name: string }[],
    private readonly catalogue: Catalogue,
    private readonly calculate: (name: string, path: Path) => TracedValue,
  ) {}

  value(expression: Expression, path: Path): TracedValue {
    switch (expression.kind) {
      case "literal":
        return expression.value;
      case "negate": {
        const operand = this.value(expression.operand, path);
        return isNumeric(operand) ? negate(operand) : undefined;
      }
      case "not":
        return traceNot(this.value(expression.operand, path));
      case "val":
        throw new Untraceable();
      case "variable":
        return variableOf(path, this.keyOf(expression, path));
      case "binary":
        return traceOperation(
          expression.operator,
          this.value(expression.left, path),
          this.value(expression.right, path),
        );
      case "call":
        return this.call(expression, path);
    }
  }

  subscripts(expressions: readonly Expression[], path: Path): number[] {
    return expressions.map((expression) => Math.round(known(this.value(expression, path))));
  }

  /** An array's bounds are kept as a variable of their own, so that paths must agree on them. */
  dimension(name: string, bounds: readonly number[], path: Path): void {
    if (path.variables.has(`${name}()`) || bounds.some((bound) => bound < 0)) throw new Untraceable();
    path.variables.set(`${name}()`, bounds.join());
  }

  /** The name of a scalar, or of one element of an array. */
  keyOf({ name, subscripts }: Variable, path: Path): string {
    if (!subscripts.length) return name;
    const indices = this.subscripts(subscripts, path);
    if (!path.variables.has(`${name}()`))
      this.dimension(
        name,
        indices.map(() => DEFAULT_BOUND),
        path,
      );
    const bounds = `${path.variables.get(`${name}()`)}`.split(",").map(Number);
    if (bounds.length === indices.length && indices.every((index, k) => index >= 0 && index <= bounds[k]))
      return `${name}(${indices})`;
    throw new Untraceable();
  }

  private call({ name, type, arguments: given }: Call, path: Path): TracedValue {
    const { parameters, refusal, evaluate } = BUILTINS.get(name) as Builtin;
    if (refusal || given.some((_, k) => parameters[k]?.endsWith("Out"))) throw new Untraceable();
    if (name === "get" || name === "exists") return this.stored(name, this.subscripts(given, path), path);
    if (name === "get$") throw new Untraceable();
    const values = given.map((argument) => this.value(argument, path));
    const [first] = values;
    const property = PROPERTIES.get(name);
    if (property) return reading({ kind: property });
    if (name === "m") return reading({ kind: "moles", index: this.reactant });
    if (name === "sim_time" || name === "total_time") return add(this.constant(name, []), reading({ kind: "elapsed" }));
    if (STEADY.has(name)) return type === "number" && values.every(isValue) ? this.constant(name, values) : undefined;
    if (MATHEMATICAL.has(name) && isNumeric(first))
      return typeof first === "number" ? evaluate(NO_CONTEXT, first) : MATHEMATICAL.get(name)?.(first);
    if (name === "calc_value" && typeof first !== "string") throw new Untraceable();
    if (typeof first !== "string") return undefined;
    if (name === "calc_value") return this.calculate(first, path);
    if (name in RATE_TABLE_FUNCTIONS)
      return traceRateTable(name as RateTable, first, this.constant("tk", []), this.catalogue);
    if (name !== "kin") return traceReading(name, first, this.catalogue);
    const reactant = named(this.reactants, first);
    return reactant ? reading({ kind: "moles", index: this.reactants.indexOf(reactant) }) : 0;
  }

  private stored(name: "get" | "exists", subscripts: readonly number[], { memory }: Path): TracedValue {
    const key = keyOf(subscripts, false);
    if (memory.has(key)) return name === "get" ? memory.get(key) : 1;
    this.earlierKeys.add(key);
    return this.constant(name, subscripts);
  }

  private constant(name: string, values: readonly Value[]): TracedNumber {
    const call = { name, values, reactant: name === "parm" || name === "m0" ? this.reactant : 0 };
    const key = JSON.stringify(call);
    const place = this.places.get(key) ?? reading({ kind: "constant", index: this.constants.push(call) - 1 });
    this.places.set(key, place);
    return place;
  }
}
