// The equation that each component of a water gets, and the number that it is held equal to.
import { type Constraint, givenCharges, openCharge } from "../compile/balances.js";
import type { ConstraintSpec } from "../problem/problem.js";
import type { ResolvedSystem, Species } from "../system/types.js";
import { type Binding, bindConstraints } from "./water-constraints.js";

/** One water: the value of each of its constraints, in order, and the ln fugacity of a gas at a partial pressure. */
export interface Given {
  value(constraint: number): number;
  lnFugacity(gas: Species, pressure: number): number;
}

export class WaterEquations {
  readonly bindings: readonly Binding[];
  /** There is one for each component. A component that the water leaves out has a total of 0. */
  readonly constraints: Constraint[];
  private readonly charges: readonly number[];
  /** What a mole of the balancing component counts for in its equation. */
  private readonly balanceUnit: number = 1;

  constructor(system: ResolvedSystem, specs: readonly ConstraintSpec[]) {
    this.bindings = bindConstraints(system, specs);
    this.constraints = system.components.map((): Constraint => ({ on: "total" }));
    for (const { component, constraint } of this.bindings) this.constraints[component] = constraint;
    this.charges = givenCharges(system, this.constraints);
    const c = this.constraints.findIndex(({ on }) => on === "charge");
    const unit = c < 0 ? 0 : system.find(system.components[c], ["solute", "electron"]).charge;
    // Where every other total is given, the charge balance is one more total, and the problem stays convex.
    const follows = (solute: Species): boolean =>
      Math.abs(openCharge(solute, this.charges) - unit * solute.composition[c]) < 1e-9;
    if (unit && system.aqueous.solutes.every(follows)) {
      this.constraints[c] = { on: "total" };
      this.balanceUnit = unit;
    }
  }

  /** Whether the equation of a binding is a mass balance. */
  isTotal({ component }: Binding): boolean {
    return this.constraints[component].on === "total";
  }

  /** The number that the equation of binding k is held equal to. */
  target(k: number, given: Given): number {
    const { spec, species, component, constraint } = this.bindings[k];
    const value = given.value(k);
    if (spec.kind === "eqmin") return 0;
    if (spec.kind === "chgbal") return this.chargeToBalance(given) / this.balanceUnit;
    if (spec.kind === "ph" || spec.kind === "pe") return -value * Math.LN10;
    if (constraint.on === "lnActivity")
      return spec.kind === "act" ? Math.log(value) : given.lnFugacity(constraint.species, value);
    return constraint.on === "total" ? value * species.composition[component] : value;
  }

  /** The charge that would balance the given totals. It is 0 if they balance to within round-off. */
  private chargeToBalance(given: Given): number {
    const terms = this.bindings.map(
      ({ component }, k) => this.charges[component] && this.charges[component] * this.target(k, given),
    );
    const sum = terms.reduce((total, term) => total - term, 0);
    return Math.abs(sum) < 4 * Number.EPSILON * Math.max(...terms.map(Math.abs)) ? 0 : sum;
  }
}
