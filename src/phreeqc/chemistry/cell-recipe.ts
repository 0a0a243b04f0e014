// Which system the cells of one block need.
import type { SurfaceSpec } from "../../problem/system-spec.js";
import type { Database } from "../../thermo/database.js";
import type { ReactionStep } from "../model/calculation.js";
import type { DiffuseLayerDefinition } from "../model/definitions.js";
import type { Amounts, Cell, Dose, Exchange, SolidSolution, Surface } from "../model/entities.js";
import type { DrawnSystem } from "./drawn-system.js";
import type { Elements } from "./elements.js";
import { holdsSiteOf } from "./reactor.js";
import { findPhase, isCompressed, type Recipe } from "./recipe.js";
import type { Systems } from "./systems.js";

function mark(present: boolean[], amounts: Amounts): void {
  for (let k = 0; k < amounts.length; k++) if (amounts[k]) present[k] = true;
}

function markSorbent(elements: Elements, present: boolean[], sorbent?: Exchange | Surface): void {
  if (!sorbent) return;
  mark(present, sorbent.held);
  for (const { formula } of sorbent.carried) mark(present, elements.ofFormula(formula));
}

function layerSpec(layer: DiffuseLayerDefinition): Recipe["layer"] {
  const { model, thickness, debyeLengths, waterLimit, counterIonsOnly } = layer;
  return { model, counterIonsOnly, ...(debyeLengths ? { debyeLengths, waterLimit } : { thickness }) };
}

/** The sites of a cell, and their models. A surface that has no area, and can gain none, has no potential. */
export function sitesOf(elements: Elements, { exchange, surface }: Omit<Cell, "solution">): Omit<Recipe, "totals"> {
  if (!exchange && !surface) return {};
  const present: boolean[] = [];
  markSorbent(elements, present, exchange);
  markSorbent(elements, present, surface);
  const models = surface?.parts.map(({ name, area, specificArea }): [string, SurfaceSpec["model"]] => {
    const grows = specificArea > 0 && surface.carried.some(({ formula }) => holdsSiteOf({ elements }, formula, name));
    return [name, area > 0 || grows ? surface.model : "none"];
  });
  const sites = elements.all.filter(({ kind }, k) => present[k] && kind !== "solute").map(({ name }) => name);
  return {
    sites,
    surfaces:
      models &&
      Object.fromEntries(models.filter(([name]) => sites.some((site) => site === name || site.startsWith(`${name}_`)))),
    layer: surface?.layer && layerSpec(surface.layer),
    exchangeGammas: exchange?.pitzerGammas === false ? false : undefined,
  };
}

/** Marks every element that a step holds or may release. */
export function markElements({ elements, database }: Systems, present: boolean[], { cell, added }: ReactionStep): void {
  const { solution, exchange, surface, phases, gas, solidSolutions, kinetics } = cell;
  const markPhase = (phase: { readonly name: string }): void =>
    mark(present, elements.ofReaction(findPhase(database, phase)));
  const markDose = ({ name, at }: Omit<Dose, "moles">): void => mark(present, elements.ofSubstance(name, at));
  mark(present, solution.solutes);
  markSorbent(elements, present, exchange);
  markSorbent(elements, present, surface);
  phases?.forEach(markPhase);
  gas?.gases.forEach(markPhase);
  for (const { members } of solidSolutions ?? []) members.forEach(markPhase);
  added?.forEach(markDose);
  for (const { alternative, at } of phases ?? []) if (alternative) markDose({ name: alternative, at });
  for (const { formula } of kinetics?.reactants ?? []) formula.forEach(markDose);
}

/** Whether a step may be at another pressure than 1 atm. */
export function needsPressure({ cell: { solution, gas }, temperature = solution.temperature }: ReactionStep): boolean {
  return Boolean(gas || isCompressed(temperature, solution.pressure));
}

function alike<T>(a: readonly T[] | undefined, b: readonly T[] | undefined, same: (x: T, y: T) => boolean): boolean {
  if (a === b) return true;
  if (!a || a.length !== b?.length) return false;
  for (let k = 0; k < a.length; k++) if (!same(a[k], b[k])) return false;
  return true;
}

const sameName = (a: { name: string }, b: { name: string }): boolean => a.name === b.name;

function sameSolid(a: SolidSolution, b: SolidSolution): boolean {
  return a.a0 === b.a0 && a.a1 === b.a1 && alike(a.members, b.members, sameName);
}

function sameSites({ all }: Elements, a?: Exchange | Surface, b?: Exchange | Surface): boolean {
  if (!a || !b) return a === b;
  return (
    all.every(({ kind }, k) => kind === "solute" || !a.held[k] === !b.held[k]) &&
    alike(a.carried, b.carried, (x, y) => x.formula === y.formula)
  );
}

/** A quick test for neighbours in a column. It may say no to cells that do. */
function needSameSystem(elements: Elements, a: Cell, b: Cell): boolean {
  return (
    alike(a.phases, b.phases, sameName) &&
    alike(a.gas?.gases, b.gas?.gases, sameName) &&
    alike(a.solidSolutions, b.solidSolutions, sameSolid) &&
    sameSites(elements, a.exchange, b.exchange) &&
    a.exchange?.pitzerGammas === b.exchange?.pitzerGammas &&
    sameSites(elements, a.surface, b.surface) &&
    a.surface?.model === b.surface?.model &&
    a.surface?.layer === b.surface?.layer &&
    alike(a.surface?.parts, b.surface?.parts, (x, y) => sameName(x, y) && x.area > 0 && y.area > 0)
  );
}

/** The steps of a column mostly need the systems of the step before. */
const latestBlocks = new WeakMap<Systems, BlockSystems>();

/** All cells of a block get the same elements, so that cells with the same reactants share one system. */
export class BlockSystems {
  private readonly known = new Map<string, DrawnSystem>();
  private last?: { readonly cell: Cell; readonly drawn: DrawnSystem };
  private readonly totals: Recipe["totals"];
  private readonly database: Database;

  constructor(
    private readonly systems: Systems,
    private readonly present: readonly boolean[],
    private readonly compressed: boolean,
  ) {
    this.database = systems.database;
    const previous = latestBlocks.get(systems);
    const isAlike =
      previous?.database === this.database &&
      previous.compressed === compressed &&
      alike(previous.present, present, Object.is);
    this.totals = isAlike ? previous.totals : systems.wholeElements(present);
    this.last = isAlike ? previous.last : undefined;
    latestBlocks.set(systems, this);
  }

  of(cell: Cell): DrawnSystem {
    if (!this.last || !needSameSystem(this.systems.elements, this.last.cell, cell))
      this.last = { cell, drawn: this.find(cell) };
    return this.last.drawn;
  }

  private find(cell: Cell): DrawnSystem {
    const { elements, database } = this.systems;
    const nameOf = (phase: { name: string }): string => findPhase(database, phase).name;
    const reactants: Omit<Recipe, "totals"> = {
      ...sitesOf(elements, cell),
      phases: cell.phases?.map(nameOf),
      solidSolutions: cell.solidSolutions?.map(({ members, a0, a1 }) => ({ members: members.map(nameOf), a0, a1 })),
      gases: cell.gas?.gases.map(nameOf),
      compressed: this.compressed || undefined,
    };
    const key = JSON.stringify(reactants);
    const drawn =
      this.known.get(key) ?? this.systems.get({ totals: this.totals, ...reactants }, Boolean(reactants.gases?.length));
    this.known.set(key, drawn);
    return drawn;
  }
}
