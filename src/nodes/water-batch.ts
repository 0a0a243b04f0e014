// Speciates many waters that have the same kinds of constraint. Nothing precipitates.
import { ABSENT_BELOW, Mode, Status } from "../../assembly/layout.js";
import { Engine } from "../kernel/engine.js";
import { type Constraint, coldActivities, givenCharges, openCharge } from "../kernel/plan/balances.js";
import { StateLayout } from "../kernel/state-layout.js";
import type { InputError, Location, SolveError } from "../problem/errors.js";
import type { ConstraintSpec } from "../problem/problem.js";
import type { ResolvedSystem } from "../system/types.js";
import { Observer, solveFailure } from "./observer.js";
import { type Binding, bindConstraints, impossible } from "./water-constraints.js";

const COLD_LN_STRENGTH = Math.log(0.01);

export class WaterBatch {
  /** Each constraint's value, as in `ConstraintSpec`, at `[constraint * capacity + water]`. */
  readonly values: Float64Array;
  /** °C. */
  readonly temperature: Float64Array;
  readonly status: Int32Array;
  readonly engine: Engine;
  readonly bindings: readonly Binding[];
  private readonly observer: Observer;
  private readonly start: Float64Array;
  private readonly constraints: readonly Constraint[];
  private readonly charges: readonly number[];
  /** What a mole of the balancing component counts for in its equation. */
  private readonly balanceUnit: number = 1;

  constructor(
    system: ResolvedSystem,
    specs: readonly ConstraintSpec[],
    private readonly capacity: number,
    layout = new StateLayout(system),
  ) {
    this.bindings = bindConstraints(system, specs);
    const constraints = system.components.map((): Constraint => ({ on: "total" }));
    for (const { component, constraint } of this.bindings) constraints[component] = constraint;
    this.charges = givenCharges(system, constraints);
    const balance = this.bindings.find(({ constraint }) => constraint.on === "charge");
    const unit = balance && system.find(system.components[balance.component], ["solute", "electron"]).charge;
    // Where every other total is given, the charge balance is one more total, and the problem stays convex.
    if (
      unit &&
      system.aqueous.solutes.every(
        (solute) => Math.abs(openCharge(solute, this.charges) - unit * solute.composition[balance.component]) < 1e-9,
      )
    ) {
      constraints[balance.component] = { on: "total" };
      this.balanceUnit = unit;
    }
    this.constraints = constraints;
    this.engine = new Engine(layout, [{ mode: Mode.Water, constraints }], capacity);
    this.observer = new Observer(this.engine, this.engine.plans[0]);
    this.values = new Float64Array(specs.length * capacity);
    this.temperature = new Float64Array(capacity).fill(system.temperature);
    this.status = this.engine.status;
    this.start = layout.blank();
    this.start[layout.lnStrength] = COLD_LN_STRENGTH;
    for (const [c, cold] of coldActivities(layout).entries()) {
      if (layout.signed[c] || constraints[c].on !== "total") this.start[layout.variables + c] = cold;
    }
  }

  /** Solves the first `count` waters, each from a cold start, and returns how many failed. */
  solve(count: number, specs: readonly ConstraintSpec[] = []): number {
    const { engine } = this;
    const { layout } = engine;
    for (const [field, value] of this.start.entries()) engine.field(field).fill(value, 0, count);
    engine.field(layout.temperature).set(this.temperature);
    for (const [k, binding] of this.bindings.entries()) {
      const targets = engine.field(layout.mobile + binding.component);
      const guesses = engine.field(layout.variables + binding.component);
      const { constraint, species, component } = binding;
      const primary = layout.system.components[component] === species.name;
      const guess = Math.log(specs[k]?.guess || Number.NaN);
      for (let i = 0; i < count; i++) {
        targets[i] = this.target(binding, i);
        if (this.constraints[component].on === "total" || !primary) continue;
        if (constraint.on === "lnActivity" && constraint.species === species) guesses[i] = targets[i];
        else if (constraint.on !== "lnActivity" && constraint.on !== "charge" && targets[i] > 0)
          guesses[i] = Math.log(targets[i]);
        else if (guess < 5) guesses[i] = guess;
      }
    }
    engine.solve(engine.plans[0], 0, count);
    let failed = 0;
    for (let i = 0; i < count; i++) {
      if (this.status[i] === Status.Converged && this.negative(i)) this.status[i] = Status.NoSolution;
      if (this.status[i] !== Status.Converged) failed++;
    }
    return failed;
  }

  observe(columns: readonly string[], first?: number, count?: number): Float64Array[] {
    return this.observer.observe(columns, first, count);
  }

  /** Why water i failed. `specs` and `at` say where it was written, if that is not where the batch's own were. */
  failure(i: number, subject: string, specs?: readonly ConstraintSpec[], at?: Location): InputError | SolveError {
    const { engine } = this;
    const blame = (binding: Binding, cause: string): InputError =>
      impossible(`In ${subject}, ${cause}`, specs?.[this.bindings.indexOf(binding)] ?? binding.spec);
    const negative = this.negative(i);
    if (negative?.constraint.on === "charge")
      return blame(negative, `no amount of "${negative.species.name}" meets ${unmet(negative)}`);
    if (negative)
      return blame(negative, `the total of "${negative.species.name}" is negative, and no species can make it so.`);
    const general = this.bindings.filter(
      ({ spec, component }) => this.constraints[component].on !== "total" && spec.kind !== "ph" && spec.kind !== "pe",
    );
    if (this.status[i] === Status.Invalid || !general.length)
      return solveFailure(engine, engine.plans[0], i, subject, at);
    for (const binding of general) {
      const missing = this.missing(binding, i);
      if (missing)
        return blame(
          binding,
          `"${binding.spec.phase ?? binding.species.name}" needs "${missing}", which is absent. Give that a total.`,
        );
    }
    const worst = general.find(({ component }) => component === engine.worstEquation[i]);
    const culprit = worst ?? general.find(({ constraint }) => constraint.on !== "lnActivity") ?? general[0];
    return blame(culprit, `no amount of "${culprit.species.name}" meets ${unmet(culprit)}`);
  }

  /** The number that a constraint's equation is held equal to. */
  private target(binding: Binding, i: number): number {
    const { spec, species, component, constraint } = binding;
    const { kind } = spec;
    const value = this.values[this.bindings.indexOf(binding) * this.capacity + i];
    if (kind === "eqmin") return 0;
    if (kind === "chgbal") return this.chargeToBalance(i) / this.balanceUnit;
    if (kind === "ph" || kind === "pe") return -value * Math.LN10;
    if (kind === "act") return Math.log(value);
    if (kind !== "eqgas") return constraint.on === "total" ? value * species.composition[component] : value;
    const { gases } = this.engine.layout.system;
    const g = gases.findIndex((gas) => "species" in constraint && gas === constraint.species);
    return this.engine.gasState(
      this.temperature[i],
      gases.map((_, k) => (k === g ? value : 0)),
    ).lnFugacities[g];
  }

  /** Less the charge of the given totals; 0 if they balance to rounding. */
  private chargeToBalance(i: number): number {
    const terms = this.bindings.map(
      (binding) => this.charges[binding.component] && this.charges[binding.component] * this.target(binding, i),
    );
    const sum = terms.reduce((total, term) => total - term, 0);
    return Math.abs(sum) < 4 * Number.EPSILON * Math.max(...terms.map(Math.abs)) ? 0 : sum;
  }

  private negative(i: number): Binding | undefined {
    const { signed } = this.engine.layout;
    return this.bindings.find(
      (binding) =>
        this.constraints[binding.component].on === "total" && !signed[binding.component] && this.target(binding, i) < 0,
    );
  }

  /** An absent component that the species or phase of a constraint holds. */
  private missing({ constraint }: Binding, i: number): string | undefined {
    const { layout } = this.engine;
    const state = this.engine.readNode(i);
    const absent = (c: number): boolean =>
      state[layout.variables + c] < ABSENT_BELOW && !(state[layout.mobile + c] > 0);
    return layout.system.components.find(
      (_, c) => "species" in constraint && constraint.species.composition[c] && absent(c),
    );
  }
}

function unmet({ constraint }: Binding): string {
  if (constraint.on === "charge")
    return "the charge balance. Balance on an ion of the other sign, or check the totals.";
  if (constraint.on === "alkalinity") {
    return "the alkalinity: at this pH the other solutes already give more, or it adds none. Give a total instead.";
  }
  return `the constraint by "${"species" in constraint ? constraint.species.name : ""}" together with the others. Check its value and theirs.`;
}
