// Mass action in the form in which results are read: the listing takes hundreds of activities and indices from each node.
import type { Form } from "../../compile/image.js";
import type { PressureTerms } from "../../compile/pressure-terms.js";
import { evaluateSeries } from "../../system/series.js";
import type { MassAction, Series } from "../../system/types.js";

/** Functions of temperature. Each keeps its last value, since most nodes are at the temperature of the one before. */
export class Constants {
  private readonly series: Series[] = [];
  private readonly kelvins: number[] = [];
  private readonly values: number[] = [];

  /** Returns its number. */
  add(series: Series): number {
    this.kelvins.push(Number.NaN);
    this.values.push(Number.NaN);
    return this.series.push(series) - 1;
  }

  at(constant: number, kelvin: number): number {
    if (this.kelvins[constant] !== kelvin) {
      this.values[constant] = evaluateSeries(this.series[constant], kelvin);
      this.kelvins[constant] = kelvin;
    }
    return this.values[constant];
  }
}

/** The laws that have been asked of one system, each by its number. */
export class ActivityLaws {
  readonly massActions: MassAction[] = [];
  private readonly numbers = new Map<MassAction, number>();
  private readonly lnK = new Constants();
  /** The terms of law k lie from `starts[k]` to `starts[k + 1]`: the field of an unknown, and its exponent. */
  private readonly starts: number[] = [0];
  private readonly fields: number[] = [];
  private readonly exponents: number[] = [];
  private readonly shifts = new WeakMap<PressureTerms, (readonly Form[])[]>();

  /** `variables` is the field of the first entry of the basis. */
  constructor(private readonly variables: number) {}

  of(massAction: MassAction): number {
    const known = this.numbers.get(massAction);
    if (known !== undefined) return known;
    const { composition, exponents = composition, lnK } = massAction;
    for (let b = 0; b < exponents.length; b++) {
      if (!exponents[b]) continue;
      this.fields.push(this.variables + b);
      this.exponents.push(exponents[b]);
    }
    this.starts.push(this.fields.length);
    this.massActions.push(massAction);
    const law = this.lnK.add(lnK);
    this.numbers.set(massAction, law);
    return law;
  }

  /** ln of the activity or of Ω, without what pressure adds. */
  ln(law: number, state: Float64Array, kelvin: number): number {
    const { starts, fields, exponents } = this;
    let ln = -this.lnK.at(law, kelvin);
    for (let k = starts[law], end = starts[law + 1]; k < end; k++) ln += exponents[k] * state[fields[k]];
    return ln;
  }

  /** What pressure adds, in the rows of one plan. */
  pressureParts(law: number, terms: PressureTerms): readonly Form[] {
    const parts = this.shifts.get(terms) ?? [];
    if (!parts[law]) {
      parts[law] = [terms.fixedPart(this.massActions[law]), terms.solutePart(this.massActions[law])];
      this.shifts.set(terms, parts);
    }
    return parts[law];
  }
}
