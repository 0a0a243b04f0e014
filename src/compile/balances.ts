// One equation for each component and site: its mass balance, or in a water the constraint that replaces it.
import { Balance, Mode, Plan } from "../../assembly/layout.js";
import { ZERO_CELSIUS } from "../problem/constants.js";
import { evaluateSeries } from "../system/series.js";
import type { ResolvedSystem, Species } from "../system/types.js";
import type { Draft } from "./draft.js";
import { unit } from "./equations.js";
import { type Combination, type Form, form, rowAt, type Slots } from "./image.js";
import type { Supplier } from "./phases.js";
import type { StateLayout } from "./state-layout.js";

/** What a water's equation for one component holds equal to the number in that component's `mobile`. */
export type Constraint =
  | { readonly on: "total" | "charge" | "alkalinity" }
  | { readonly on: "molality" | "lnActivity"; readonly species: Species };

const COLD_PH = 7;
const COLD_PE = 4;
const COLD_MOLALITY = 1e-3;

/** The ln activities that components start from when no total places them. */
export function coldActivities({ system, signed }: StateLayout): number[] {
  const { proton, electron } = system.aqueous;
  const cold = system.components.map(() => Math.log(COLD_MOLALITY));
  const placed = new Set<number>();
  for (const [species, p] of [[proton, COLD_PH] as const, [electron, COLD_PE] as const]) {
    const c = cold.findIndex((_, k) => signed[k] && species?.composition[k] && !placed.has(k));
    if (!species || c < 0) continue;
    const lnK = evaluateSeries(species.lnK, system.temperature + ZERO_CELSIUS);
    const now = cold.reduce((sum, x, k) => sum + x * species.composition[k], -lnK);
    cold[c] += (-p * Math.LN10 - now) / species.composition[c];
    placed.add(c);
  }
  return cold;
}

/** The charge of each component whose total a water gives, and 0 for the others. */
export function givenCharges(system: ResolvedSystem, constraints: readonly Constraint[]): number[] {
  return constraints.map(({ on }, c) =>
    on === "total" ? system.find(system.components[c], ["solute", "electron"]).charge : 0,
  );
}

/** A solute's charge, less what the given totals account for: spectator ions would only flatten the equation. */
export function openCharge({ charge, composition }: Species, given: readonly number[]): number {
  const open = given.reduce((rest, z, c) => rest - z * composition[c], charge);
  return Math.abs(open) < 1e-9 ? 0 : open;
}

function contribution(system: ResolvedSystem, constraints: readonly Constraint[], c: number, solute: Species): number {
  const constraint = constraints[c];
  if (constraint.on === "total") return solute.composition[c];
  if (constraint.on === "charge") return openCharge(solute, givenCharges(system, constraints));
  if (constraint.on === "alkalinity") return solute.alkalinity;
  return constraint.on === "molality" && constraint.species === solute ? 1 : 0;
}

/** What a mole of a solute adds to the balances or constraints. */
export function soluteCounts(draft: Draft, solute: Species, constraints?: readonly Constraint[]): Form {
  const counts = solute.composition.map((held, b) =>
    constraints?.[b] ? contribution(draft.system, constraints, b, solute) : held,
  );
  return draft.onBalances(counts);
}

function describe(name: string, constraint?: Constraint): string {
  if (!constraint || constraint.on === "total") return `the mass balance of ${name}`;
  if ("species" in constraint) return `the constraint by ${constraint.species.name} on ${name}`;
  return constraint.on === "charge" ? `the charge balance on ${name}` : `the alkalinity constraint on ${name}`;
}

function isSolved({ mode, layout }: Draft, b: number): boolean {
  return b < layout.solvent ? mode !== Mode.Sites : b > layout.solvent && mode !== Mode.Water;
}

/** Adds the components and sites as the first unknowns, in the order of the basis. */
export function addBalanceUnknowns(draft: Draft, constraints?: readonly Constraint[]): void {
  const { layout, equations, system } = draft;
  const cold = coldActivities(layout);
  for (const [b, name] of system.basis.entries()) {
    const linear = constraints?.[b]?.on === "lnActivity";
    if (!isSolved(draft, b)) continue;
    equations.convex.push({
      row: draft.variable(b),
      name: describe(name, constraints?.[b]),
      logarithmic: !layout.signed[b] && !linear,
      limit: linear ? 10 : 2,
      linear,
      cold: cold[b] ?? 0,
    });
  }
}

function balanceRecords(draft: Draft, constraints?: readonly Constraint[]): Slots[] {
  const places = draft.equations.places();
  return draft.system.basis.map((_, b) => {
    const given = (constraints?.[b]?.on ?? "total") === "total";
    return {
      [Balance.Maskable]: given && isSolved(draft, b) && !draft.layout.signed[b],
      [Balance.Given]: given,
      [Balance.Unknown]: places.get(draft.balance(b)) ?? -1,
    };
  });
}

/** Adds the totals. Their unit vectors are the last carriers, so this follows everything else that has one. */
export function addTotals(draft: Draft, suppliers: readonly Supplier[], constraints?: readonly Constraint[]): void {
  const { equations, system, image } = draft;
  const units = new Map(equations.convex.map(({ row }) => [row, equations.carry(unit(row).terms)]));
  const supplies = image.rows(system.basis.length);
  const steps = system.basis.map((_, b): Combination => {
    const equation = units.get(draft.balance(b)) ?? unit(draft.balance(b));
    const constraint = constraints?.[b];
    equations.entry(draft.total(b), -1, equation, "total", true);
    if (constraint?.on === "lnActivity") {
      const lnActivity = draft.lnActivity(constraint.species);
      for (const [row, coefficient] of lnActivity) equations.entry(row, coefficient, equation, "other");
      equations.term(draft.one, 1, equation, { terms: lnActivity }, "other");
      const slope = draft.pressure.slope(constraint.species);
      if (slope) equations.term(slope, -1, equation, unit(draft.field(draft.layout.lnStrength)), "other");
    }
    const solids = suppliers.map(([row, composition]) => [row, composition[b]] as const);
    return [rowAt(supplies, b), form([[draft.total(b), 1]], solids)];
  });
  draft.set({
    [Plan.Balances]: image.list(Balance.Width, balanceRecords(draft, constraints)),
    [Plan.Supplies]: supplies,
    [Plan.SupplyProgram]: image.combinations(steps.filter((_, b) => isSolved(draft, b) && !draft.layout.signed[b])),
  });
}
