// A value that a fit adjusts: its start, its bounds, and the variable that stands for it in the search.
import { InputError } from "../problem/errors.js";
import { parseQuantity } from "../problem/units.js";
import { Headers } from "../sweep/headers.js";
import { type AnyParameter, type LoadedSubject, parametersFor } from "../sweep/subject.js";

/** Names of values that are logarithms already. */
const LOGARITHM = /^log|(^|[:_])(pH|pe|si)$|^p[HK]/;
/** °C that count for as much as a factor of e does in other values. */
const TEMPERATURE_SCALE = 20;

export class Adjustable {
  /**
   * The values are in `unit`, or in the parameter's own where that is empty. Without a `scale`, the variable is the
   * value's natural logarithm; with one, it is the value divided by that.
   */
  constructor(
    readonly parameter: AnyParameter,
    private readonly typedUnit: string,
    readonly start: number,
    readonly low: number,
    readonly high: number,
    readonly scale?: number,
  ) {}

  get name(): string {
    return this.parameter.names[0];
  }

  get unit(): string {
    return this.typedUnit || (this.name.startsWith("logk:") ? "" : this.parameter.unit);
  }

  variableOf(value: number): number {
    return this.scale ? value / this.scale : Math.log(value);
  }

  /** Kept within the bounds. */
  valueAt(variable: number): number {
    return Math.min(this.high, Math.max(this.low, this.scale ? variable * this.scale : Math.exp(variable)));
  }

  /** As a case of a sweep would set it. */
  setting(value: number): [name: string, quantity: string] {
    return [this.name, `${value} ${this.typedUnit}`.trim()];
  }
}

/** The problem's own value, in a unit. Two values are set and read back, since a unit of temperature has an offset. */
function ownValue(subject: LoadedSubject, parameter: AnyParameter, unit: string): number | undefined {
  const [one, two] = [1, 2].map((value) =>
    parametersFor(parameter.apply(subject, `${value} ${unit}`) as LoadedSubject).find(
      ({ names }) => names[0] === parameter.names[0],
    ),
  );
  if (parameter.value === undefined || !unit) return parameter.value;
  if (one?.value === undefined || two?.value === undefined || one.unit !== parameter.unit) return undefined;
  const slope = two.value - one.value;
  const offset = Math.abs(one.value - slope) < 1e-9 * slope ? 0 : one.value - slope;
  return Number(((parameter.value - offset) / slope).toPrecision(12));
}

function linearScale({ names, unit }: AnyParameter, start: number, range: number): number {
  if (LOGARITHM.test(names[0])) return 1 / Math.LN10;
  if (unit === "°C") return TEMPERATURE_SCALE;
  return Number.isFinite(range) ? Math.min(range, Math.max(Math.abs(start), range / 10)) : Math.abs(start);
}

/** Reads `NAME`, `NAME=START`, `NAME=LOW:HIGH` or `NAME=LOW:START:HIGH`, with `,log` or `,linear` after any of them. */
function readAdjustable(text: string, subject: LoadedSubject, headers: Headers): Adjustable {
  const refuse = (cause: string): never => {
    throw new InputError("USAGE", `In --adjust "${text}", ${cause}`);
  };
  const [, header = "", values, asked] = /^(.*?)(?:=([^=]*?))?(?:,\s*(log|linear))?\s*$/s.exec(text) ?? [];
  const { parameter, unit } = headers.parameter(header.trim());
  const numbers = (values?.split(":") ?? []).map((part) => (part.trim() ? parseQuantity(part) : undefined));
  if (numbers.length > 3) refuse("there are too many numbers. Give LOW:HIGH, or LOW:START:HIGH.");
  const [low = Number.NEGATIVE_INFINITY, high = Number.POSITIVE_INFINITY] =
    numbers.length > 1 ? [numbers[0], numbers.at(-1)] : [];
  if (!(low < high)) refuse("the lower bound must come first.");
  const start =
    (numbers.length % 2 ? numbers[(numbers.length - 1) / 2] : undefined) ?? ownValue(subject, parameter, unit);
  if (start === undefined)
    return refuse("a start is needed, since the problem has no value in that unit. Give LOW:START:HIGH.");
  if (start < low || start > high) {
    const inUnit = `${start} ${unit || parameter.unit}`.trim();
    refuse(`the start, ${inUnit}, lies outside the bounds. Check their unit, or give LOW:START:HIGH.`);
  }

  const suitsLog =
    start > 0 && !(Number.isFinite(low) && low <= 0) && !LOGARITHM.test(parameter.names[0]) && parameter.unit !== "°C";
  if (asked ? asked === "log" : suitsLog) {
    if (start <= 0) refuse("a log scale needs a start above 0.");
    return new Adjustable(parameter, unit, start, Math.max(0, low), high);
  }
  const scale =
    linearScale(parameter, start, high - low) || refuse("a value that starts at 0 needs bounds, to give it a size.");
  return new Adjustable(parameter, unit, start, low, high, scale);
}

export function readAdjustables(texts: readonly string[], subject: LoadedSubject): Adjustable[] {
  const headers = new Headers(subject, parametersFor(subject));
  return texts.map((text) => readAdjustable(text, subject, headers));
}
