// Speciates points of a diagram, a block at a time, and says to which field each belongs.
import { Mode, Status } from "../../assembly/layout.js";
import { activityModel } from "../compile/models/registry.js";
import { StateLayout } from "../compile/state-layout.js";
import { Observer } from "../results/observer.js";
import { imposedWarnings } from "../results/warnings.js";
import { Engine } from "../runtime/engine.js";
import { solveFailure } from "../state/failure.js";
import type { ResolvedSystem, Species } from "../system/types.js";
import { elementsOf } from "../thermo/formula.js";
import type { Conditions } from "./conditions.js";
import { reservoirOf } from "./system.js";
import type { DiagramField, Point } from "./types.js";
import { LIMITING_GASES, type Redox } from "./water-limits.js";

const BLOCK_SIZE = 1024;
/** A gas can dissolve without limit. At this many times the ionic strength that the model is for, a result means nothing. */
const FAR_OUT_OF_RANGE = 5;
const COLD_LN_STRENGTH = Math.log(0.01);

export interface SolvedPoint {
  /** Its field's place in `PointSolver.fields`. */
  readonly field: number;
  /** Its minerals and the kernel's unknowns, from which a point nearby starts. Only a point with an equilibrium has them. */
  readonly unknowns?: Float64Array;
  /** How much of the element its field's species holds, how much is dissolved in mol/kgw, and the ionic strength. */
  readonly results?: readonly [share: number, dissolved: number, strength: number];
}

/** A point, and the solved points of which it is the middle. */
export interface Request {
  readonly point: Point;
  readonly near: readonly SolvedPoint[];
}

type Setting = readonly [field: number, value: (point: Point) => number];

export class PointSolver {
  /** Every field that a point could belong to: the holders of the element first. */
  readonly fields: readonly Pick<DiagramField, "name" | "kind">[];
  readonly unsolved: number;
  /** Why the first point without an equilibrium has none. */
  failure?: string;
  /** Where the points that have been solved leave the range of the models. */
  warnings: string[] = [];
  private readonly engine: Engine;
  private readonly observer: Observer;
  private readonly holders: readonly Species[];
  /** The atoms of the element in each holder. */
  private readonly atoms: readonly number[];
  private readonly blank: Float64Array;
  private readonly settings: readonly Setting[];
  /** The fields that a point takes from its neighbours: the amount of each mineral, then the unknowns. */
  private readonly carried: readonly number[];
  /** The components whose totals are given. Reservoirs supply the others. */
  private readonly closed: readonly number[];
  /** The least and the greatest value of each column that the warnings read. */
  private readonly ranges = new Map<string, [number, number]>();

  constructor(
    private readonly system: ResolvedSystem,
    private readonly conditions: Conditions,
    private readonly redox: Redox | undefined,
  ) {
    const layout = new StateLayout(system, { reservoirs: true, spaces: false });
    this.engine = new Engine(layout, [{ mode: Mode.Nodes }], BLOCK_SIZE);
    this.observer = new Observer(this.engine, this.engine.plans[0]);
    this.blank = layout.blank();
    this.blank[layout.lnStrength] = COLD_LN_STRENGTH;
    this.settings = this.settingsOf(layout);
    this.closed = conditions.quantities.flatMap((one) => (one.master ? this.componentOf(one).component : []));
    this.carried = [...layout.solids.flat(2), ...[...this.blank.keys()].slice(layout.variables)];

    const { component, atoms } = this.componentOf(conditions.element);
    this.holders = [...system.aqueous.solutes, ...system.minerals].filter((one) => one.composition[component] > 0);
    this.atoms = this.holders.map(({ composition }) => composition[component] * atoms);
    const isMineral = (name: string): boolean => system.minerals.some((mineral) => mineral.name === name);
    this.fields = [
      ...this.holders.map(({ name, kind }) =>
        kind === "mineral" ? { name, kind } : { name: isMineral(name) ? `${name}(aq)` : name, kind: "solute" as const },
      ),
      ...LIMITING_GASES.map((gas) => ({ name: `${gas} > 1 atm`, kind: "unstable" as const })),
      { name: "no valid result", kind: "unsolved" },
    ];
    this.unsolved = this.fields.length - 1;
  }

  private componentOf({ master }: Conditions["element"]): { component: number; atoms: number } {
    const { species = "", element = "" } = master ?? {};
    return { component: this.system.components.indexOf(species), atoms: elementsOf(species)?.get(element) ?? 1 };
  }

  private settingsOf(layout: StateLayout): Setting[] {
    const { system, conditions, redox } = this;
    const pressure = (gas: string): number => layout.reservoirPressures[system.gases.findIndex((g) => g.name === gas)];
    const imposed = (species: "H+" | "e-", p: (point: Point) => number, held: boolean): Setting[] => [
      [layout.variables + system.components.indexOf(species), (point) => -Math.LN10 * p(point)],
      ...(held ? [[pressure(reservoirOf(species)), (point: Point) => 10 ** -p(point)] as const] : []),
    ];
    return [
      [layout.temperature, conditions.reader("temp")],
      ...imposed("H+", conditions.reader("pH"), true),
      ...(redox ? imposed("e-", redox.pe, !conditions.redox?.gas) : []),
      ...conditions.quantities.flatMap((quantity): Setting[] => {
        const value = conditions.reader(quantity.name);
        if (quantity.gas) return [[pressure(quantity.name), value]];
        if (!quantity.master) return [];
        const { component, atoms } = this.componentOf(quantity);
        return [[layout.mobile + component, (point) => value(point) / atoms]];
      }),
    ];
  }

  solve(requests: readonly Request[]): SolvedPoint[] {
    const solved: SolvedPoint[] = new Array(requests.length);
    const stable = [...requests.keys()].filter((k) => {
      const { point, near } = requests[k];
      const gas = this.redox?.unstable(point);
      if (gas) solved[k] = { field: this.holders.length + LIMITING_GASES.indexOf(gas) };
      // A failure takes as long as a thousand solutions, so a point between failures is not tried.
      else if (near.length && near.every(({ field }) => field === this.unsolved)) solved[k] = near[0];
      return !solved[k];
    });
    for (let first = 0; first < stable.length; first += BLOCK_SIZE) {
      const block = stable.slice(first, first + BLOCK_SIZE);
      for (const [node, result] of this.solveBlock(block.map((k) => requests[k])).entries())
        solved[block[node]] = result;
    }
    return solved;
  }

  /**
   * Within a field the ln activities are nearly linear in the axes, so the mean of its neighbours is close to a point.
   * The minerals that it starts with are taken out of its totals.
   */
  private load(node: number, { point, near }: Request): void {
    const { state, layout } = this.engine;
    const starts = near.flatMap(({ unknowns }) => (unknowns ? [unknowns] : []));
    for (let k = 0; starts.length && k < this.carried.length; k++) {
      let sum = 0;
      for (const start of starts) sum += start[k];
      state[this.carried[k] * BLOCK_SIZE + node] = sum / starts.length;
    }
    for (const [field, value] of this.settings) state[field * BLOCK_SIZE + node] = value(point);
    for (const [p, { members }] of this.system.phases.entries()) {
      const moles = state[this.carried[p] * BLOCK_SIZE + node];
      for (const c of moles ? this.closed : [])
        state[(layout.mobile + c) * BLOCK_SIZE + node] -= moles * members[0].composition[c];
    }
  }

  private solveBlock(requests: readonly Request[]): SolvedPoint[] {
    const { engine, holders, system } = this;
    const { plans, state } = engine;
    for (const [field, value] of this.blank.entries()) engine.field(field).fill(value, 0, requests.length);
    for (const [node, request] of requests.entries()) this.load(node, request);
    engine.solve(plans[0], 0, requests.length);

    const observe = (columns: readonly string[]): Float64Array[] => this.observer.observe(columns, 0, requests.length);
    const columns = holders.map(({ name, kind }) => `${kind === "mineral" ? "moles" : "conc"}:${name}`);
    const [strength, ...amounts] = observe(["ionic_strength", ...columns]);
    const limit = FAR_OUT_OF_RANGE * (system.range?.ionicStrength ?? activityModel(system).usualStrength);
    const exists = (node: number): boolean => engine.status[node] === Status.Converged && strength[node] <= limit;
    this.warnings = imposedWarnings(system, (names) =>
      observe(names).map((values, k) =>
        this.widened(
          names[k],
          values.filter((_, node) => exists(node)),
        ),
      ),
    );
    return requests.map(({ point }, node) => {
      if (!exists(node)) return this.failed(node, point, strength[node]);
      const unknowns = new Float64Array(this.carried.length);
      for (let k = 0; k < unknowns.length; k++) unknowns[k] = state[this.carried[k] * BLOCK_SIZE + node];
      const { field, share, dissolved } = this.dominant(amounts, node);
      return { field, unknowns, results: [share, dissolved, strength[node]] };
    });
  }

  private widened(column: string, values: Float64Array): number[] {
    const all = [...(this.ranges.get(column) ?? []), ...values];
    if (all.length) this.ranges.set(column, [Math.min(...all), Math.max(...all)]);
    return this.ranges.get(column) ?? [];
  }

  /** The holder of most of the element. In a solubility diagram, any mineral comes before the solutes. */
  private dominant(
    amounts: readonly Float64Array[],
    node: number,
  ): { field: number; share: number; dissolved: number } {
    const mineralsFirst = this.conditions.kind === "solubility";
    let [field, most, total, dissolved] = [0, 0, 0, 0];
    for (let k = 0; k < amounts.length; k++) {
      const held = amounts[k][node] * this.atoms[k];
      const isMineral = this.holders[k].kind === "mineral";
      if (mineralsFirst && isMineral && held > 0 && this.holders[field].kind !== "mineral") most = 0;
      if (held > most) [field, most] = [k, held];
      total += held;
      if (!isMineral) dissolved += held;
    }
    return { field, share: most / total, dissolved };
  }

  private failed(node: number, point: Point, strength: number): SolvedPoint {
    const { engine, conditions } = this;
    const place = conditions.axes.map(({ quantity: { name } }) => {
      return `${name} ${Number(conditions.reader(name)(point).toPrecision(3))}`;
    });
    const subject = `the water at ${place.join(" and ")}`;
    this.failure ??= engine.status[node]
      ? solveFailure(engine, engine.plans[0], node, subject).detail
      : `The ionic strength of ${subject} would be ${strength.toPrecision(3)} mol/kgw, far beyond the range of the activity model.`;
    return { field: this.unsolved };
  }
}
