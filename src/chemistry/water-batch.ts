// Speciates many waters that have the same kinds of constraint. Nothing precipitates.
import { ABSENT_BELOW, Mode, Status } from "../../assembly/layout.js";
import { coldActivities } from "../compile/balances.js";
import { StateLayout } from "../compile/state-layout.js";
import type { InputError, Location, SolveError } from "../problem/errors.js";
import type { ConstraintSpec } from "../problem/problem.js";
import { Observer } from "../results/observer.js";
import { Engine } from "../runtime/engine.js";
import { solveFailure } from "../state/failure.js";
import { type Binding, impossible } from "../state/water-constraints.js";
import { type Given, WaterEquations } from "../state/water-equations.js";
import type { ResolvedSystem } from "../system/types.js";

const COLD_LN_STRENGTH = Math.log(0.01);
/** A user's guess above this, in mol/kgw, is ignored. */
const LARGEST_GUESS = 100;

function unmet({ constraint }: Binding): string {
  if (constraint.on === "charge")
    return "the charge balance. Balance on an ion of the other sign, or check the totals.";
  if (constraint.on === "alkalinity") {
    return "the alkalinity: at this pH the other solutes already give more, or it adds none. Give a total instead.";
  }
  return `the constraint by "${"species" in constraint ? constraint.species.name : ""}" together with the others. Check its value and theirs.`;
}

export class WaterBatch {
  /** Each constraint's value, as in `ConstraintSpec`, at `[constraint * capacity + water]`. */
  readonly values: Float64Array;
  /** °C. */
  readonly temperature: Float64Array;
  /** atm. It counts only in a layout that has a pressure. */
  readonly pressure: Float64Array;
  readonly status: Int32Array;
  readonly engine: Engine;
  readonly equations: WaterEquations;
  private readonly observer: Observer;
  private readonly start: Float64Array;

  constructor(
    system: ResolvedSystem,
    specs: readonly ConstraintSpec[],
    private readonly capacity: number,
    layout = new StateLayout(system),
  ) {
    this.equations = new WaterEquations(system, specs);
    const { constraints } = this.equations;
    this.engine = new Engine(layout, [{ mode: Mode.Water, constraints }], capacity);
    this.observer = new Observer(this.engine, this.engine.plans[0]);
    this.values = new Float64Array(specs.length * capacity);
    this.temperature = new Float64Array(capacity).fill(system.temperature);
    this.pressure = new Float64Array(capacity).fill(1);
    this.status = this.engine.status;
    this.start = layout.blank();
    this.start[layout.lnStrength] = COLD_LN_STRENGTH;
    for (const [c, cold] of coldActivities(layout).entries()) {
      if (layout.signed[c] || constraints[c].on !== "total") this.start[layout.variables + c] = cold;
    }
  }

  /**
   * Solves the first `count` waters, each from the unknowns of its state in `near`, or else from a cold start and the
   * guesses in `specs`. Returns how many failed.
   */
  solve(
    count: number,
    specs: readonly ConstraintSpec[] = [],
    near: readonly (Float64Array | undefined)[] = [],
  ): number {
    const { engine } = this;
    for (const [field, value] of this.start.entries()) engine.field(field).fill(value, 0, count);
    engine.field(engine.layout.temperature).set(this.temperature);
    if (engine.layout.pressure >= 0) engine.field(engine.layout.pressure).set(this.pressure);
    for (let i = 0; i < count; i++) this.load(i, specs);
    for (const [i, state] of near.entries())
      for (let f = engine.layout.variables; state && f < state.length; f++) engine.field(f)[i] = state[f];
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
    const [culprit, cause] = this.diagnose(i) ?? [];
    if (!culprit) return solveFailure(this.engine, this.engine.plans[0], i, subject, at);
    return impossible(`In ${subject}, ${cause}`, specs?.[this.equations.bindings.indexOf(culprit)] ?? culprit.spec);
  }

  private load(i: number, specs: readonly ConstraintSpec[]): void {
    const { engine, equations, capacity } = this;
    const { layout, state } = engine;
    const { gases, components } = layout.system;
    const given: Given = {
      value: (k) => this.values[k * capacity + i],
      lnFugacity: (gas, pressure) =>
        engine.gasState(
          this.temperature[i],
          gases.map((other) => (other === gas ? pressure : 0)),
        ).lnFugacities[gases.indexOf(gas)],
    };
    for (const [k, binding] of equations.bindings.entries()) {
      const { constraint, species, component } = binding;
      const target = equations.target(k, given);
      state[(layout.mobile + component) * capacity + i] = target;
      if (equations.isTotal(binding) || components[component] !== species.name) continue;
      const guess =
        (constraint.on === "molality" || constraint.on === "alkalinity") && target > 0
          ? target
          : (specs[k]?.guess ?? 0);
      const variable = (layout.variables + component) * capacity + i;
      if (constraint.on === "lnActivity" && constraint.species === species) state[variable] = target;
      else if (guess > 0 && guess < LARGEST_GUESS) state[variable] = Math.log(guess);
    }
  }

  /** Finds the constraint that water i cannot meet, and why. It returns nothing if the solver alone is at fault. */
  private diagnose(i: number): [Binding, string] | undefined {
    const { engine, equations } = this;
    const noAmount = (binding: Binding): [Binding, string] => [
      binding,
      `no amount of "${binding.species.name}" meets ${unmet(binding)}`,
    ];
    const negative = this.negative(i);
    if (negative?.constraint.on === "charge") return noAmount(negative);
    if (negative)
      return [negative, `the total of "${negative.species.name}" is negative, and no species can make it so.`];
    const general = equations.bindings.filter(
      (binding) => !equations.isTotal(binding) && !["ph", "pe"].includes(binding.spec.kind ?? ""),
    );
    if ([Status.Invalid, Status.OutOfRange].includes(this.status[i]) || !general.length) return undefined;
    for (const binding of general) {
      const [name, missing] = [binding.spec.phase ?? binding.species.name, this.missing(binding, i)];
      if (missing) return [binding, `"${name}" needs "${missing}", which is absent. Give that a total.`];
    }
    const worst = general.find(({ component }) => component === engine.worstEquation[i]);
    return noAmount(worst ?? general.find(({ constraint }) => constraint.on !== "lnActivity") ?? general[0]);
  }

  /** Finds a negative total of a component that cannot be negative. The kernel leaves the totals that it was given as they were. */
  private negative(i: number): Binding | undefined {
    const { layout, state } = this.engine;
    return this.equations.bindings.find(
      (binding) =>
        this.equations.isTotal(binding) &&
        !layout.signed[binding.component] &&
        state[(layout.mobile + binding.component) * this.capacity + i] < 0,
    );
  }

  /** Finds a component that the species or phase of a constraint needs, and that the water lacks. */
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
