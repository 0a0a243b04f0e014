// Mass action in the form in which results are read: the listing takes hundreds of activities and indices from each node.
import type { Form } from "../../compile/image.js";
import type { PressureTerms } from "../../compile/pressure-terms.js";
import { evaluateSeries } from "../../system/series.js";
import type { MassAction, Series } from "../../system/types.js";

/** A function of temperature that keeps its last value, since most nodes are at the temperature of the one before. */
export class Constant {
  private kelvin = Number.NaN;
  private value = Number.NaN;

  constructor(private readonly series: Series) {}

  at(kelvin: number): number {
    if (kelvin !== this.kelvin) {
      this.value = evaluateSeries(this.series, kelvin);
      this.kelvin = kelvin;
    }
    return this.value;
  }
}

export class ActivityLaw {
  private readonly lnK: Constant;
  /** The fields of the unknowns that it depends on, and their exponents. */
  private readonly fields: Int32Array;
  private readonly exponents: Float64Array;
  private shifts?: { readonly terms: PressureTerms; readonly parts: readonly Form[] };

  /** `variables` is the field of the first entry of the basis. */
  constructor(
    readonly massAction: MassAction,
    variables: number,
  ) {
    const { composition, exponents = composition, lnK } = massAction;
    const fields: number[] = [];
    for (let b = 0; b < exponents.length; b++) if (exponents[b]) fields.push(variables + b);
    this.lnK = new Constant(lnK);
    this.fields = new Int32Array(fields);
    this.exponents = new Float64Array(exponents.filter(Boolean));
  }

  /** ln of the activity or of Ω, without what pressure adds. */
  ln(state: Float64Array, kelvin: number): number {
    const { fields, exponents } = this;
    let ln = -this.lnK.at(kelvin);
    for (let k = 0; k < fields.length; k++) ln += exponents[k] * state[fields[k]];
    return ln;
  }

  /** What pressure adds, in the rows of one plan. */
  pressureParts(terms: PressureTerms): readonly Form[] {
    if (this.shifts?.terms !== terms)
      this.shifts = { terms, parts: [terms.fixedPart(this.massAction), terms.solutePart(this.massAction)] };
    return this.shifts.parts;
  }
}
