// Exchangers and surfaces from their definitions: as written, or loaded from a solution that does not change.
import { Mode } from "../../../assembly/layout.js";
import { AVOGADRO } from "../../problem/constants.js";
import { InputError, type Located } from "../../problem/errors.js";
import { Engine } from "../../runtime/engine.js";
import { solveFailure } from "../../state/failure.js";
import type { ExchangeDefinition, SiteCarrier, SiteDefinition, SurfaceDefinition } from "../model/definitions.js";
import type { Amounts, CarriedSites, Cell, Exchange, Surface } from "../model/entities.js";
import { addAmounts } from "./amounts.js";
import { sitesOf } from "./cell-recipe.js";
import type { DrawnSystem } from "./drawn-system.js";
import { type Elements, surfaceOf } from "./elements.js";
import { fillExtents, holdsSiteOf } from "./reactor.js";
import { Speciation } from "./speciation.js";
import type { Systems } from "./systems.js";

/** The phases and kinetic reactants that may carry sites. */
export type Carriers = Pick<Cell, "phases" | "kinetics">;

const NM2_PER_M2 = 1e18;

function molesOf({ kind, name }: SiteCarrier, { phases, kinetics }: Carriers): number | undefined {
  const candidates = kind === "phase" ? phases : kinetics?.reactants;
  return candidates?.find((other) => other.name.toLowerCase() === name.toLowerCase())?.moles;
}

function requiredMoles(carrier: SiteCarrier, carriers: Carriers, { at }: Located): number {
  const moles = molesOf(carrier, carriers);
  if (moles !== undefined) return moles;
  const block = carrier.kind === "phase" ? "EQUILIBRIUM_PHASES" : "KINETICS";
  const detail = `These sites follow ${carrier.name}, which the ${block} of the same number does not list. Add it there.`;
  throw new InputError("UNKNOWN_PHASE", detail, at);
}

/** The name of the site that a formula holds. */
function siteIn(elements: Elements, { formula, at }: SiteDefinition, kind: "exchange" | "surface"): string {
  const amounts = elements.ofFormula(formula, 0, at);
  const site = elements.all.find((element, k) => amounts[k] && element.kind === kind);
  if (site) return site.name;
  const block = `${kind.toUpperCase()}_MASTER_SPECIES`;
  throw new InputError("UNKNOWN_SURFACE", `"${formula}" holds no site of ${block}. Check its spelling.`, at);
}

function sum(elements: Elements, sites: readonly SiteDefinition[], moles: (site: SiteDefinition) => number): number[] {
  return sites.reduce<number[]>(
    (held, site) => addAmounts(held, elements.ofFormula(site.formula, 0, site.at), moles(site)),
    [],
  );
}

const carriedOf = (sites: readonly SiteDefinition[]): CarriedSites[] =>
  sites.flatMap(({ formula, carrier }) => (carrier ? [{ formula, carrier }] : []));

export function defineExchange(
  elements: Elements,
  { sites, pitzerGammas }: ExchangeDefinition,
  carriers: Carriers,
): Exchange {
  for (const site of sites) siteIn(elements, site, "exchange");
  const held = sum(elements, sites, (site) =>
    site.carrier ? site.carrier.proportion * requiredMoles(site.carrier, carriers, site) : site.amount,
  );
  return { held, carried: carriedOf(sites), pitzerGammas };
}

export function defineSurface(elements: Elements, definition: SurfaceDefinition, carriers: Carriers): Surface {
  const { model, sites, extents, siteDensities } = definition;
  const nameOf = (site: SiteDefinition): string => surfaceOf(siteIn(elements, site, "surface"));
  const parts = [...new Set(sites.map(nameOf))].map((name) => {
    const { specificArea = 0, grams = 0, capacitances = [] } = extents.find((extent) => extent.name === name) ?? {};
    const carried = sites.find((site) => site.carrier && nameOf(site) === name);
    const area = specificArea * (carried?.carrier ? requiredMoles(carried.carrier, carriers, carried) : grams);
    return { name, area, specificArea, capacitances };
  });
  const held = sum(elements, sites, (site) => {
    if (site.carrier) return site.carrier.proportion * requiredMoles(site.carrier, carriers, site);
    const area = parts.find(({ name }) => name === nameOf(site))?.area ?? 0;
    return siteDensities ? (site.amount * NM2_PER_M2 * area) / AVOGADRO : site.amount;
  });
  return { model, layer: definition.layer, held, carried: carriedOf(sites), parts };
}

/** The sorbent with as many carried sites as their carriers now have, which an input may have defined anew. */
function resized<T extends Exchange | Surface>(elements: Elements, sorbent: T, carriers: Carriers): T {
  const wanted: number[] = [];
  for (const { formula, carrier } of sorbent.carried) {
    const moles = molesOf(carrier, carriers);
    if (moles === undefined) return sorbent;
    addAmounts(wanted, elements.ofFormula(formula), carrier.proportion * moles);
  }
  const sites = [...elements.all.keys()].filter((k) => elements.all[k].kind !== "solute");
  const carried = (k: number): boolean => sorbent.carried.some(({ formula }) => elements.ofFormula(formula)[k]);
  const target = (k: number): number => (carried(k) ? wanted[k] : sorbent.held[k]) ?? 0;
  const firstOff = (held: Amounts, slack = 1): number | undefined =>
    sites.find((k) => Math.abs(target(k) - (held[k] ?? 0)) > slack * (1e-6 * target(k) + 1e-12));
  const k = firstOff(sorbent.held);
  if (k === undefined) return sorbent;
  const held = sorbent.held[k] ? addAmounts([], sorbent.held, target(k) / sorbent.held[k]) : wanted;
  if (firstOff(held) === undefined) return { ...sorbent, held };
  // Rounding adds up over a long run.
  if (firstOff(sorbent.held, 1e3) === undefined) return sorbent;
  // What the sites hold is known only for all of them together.
  const cause = `The carrier of the ${elements.all[k].name} sites has a new amount, and the sites beside them do not change in the same proportion.`;
  const at = [...(carriers.phases ?? []), ...(carriers.kinetics?.reactants ?? [])][0]?.at;
  throw new InputError("UNSUPPORTED", `${cause} Define the EXCHANGE or SURFACE again after its carrier.`, at);
}

/** The cell with its carried sites and areas in step with their carriers. */
export function withCarriedSites<T extends Omit<Cell, "solution">>(elements: Elements, cell: T): T {
  const { exchange, surface } = cell;
  if (!exchange?.carried.length && !surface?.carried.length) return cell;
  const parts = surface?.parts.map((part) => {
    const carrier = surface.carried.find(({ formula }) => holdsSiteOf({ elements }, formula, part.name))?.carrier;
    const moles = carrier && molesOf(carrier, cell);
    return moles === undefined ? part : { ...part, area: part.specificArea * moles };
  });
  return {
    ...cell,
    exchange: exchange && resized(elements, exchange, cell),
    surface: surface && parts && { ...resized(elements, surface, cell), parts },
  };
}

const engines = new WeakMap<DrawnSystem, Engine>();

/** The solution with the sites of an exchanger or a surface in equilibrium with it. */
export function loadSites(
  systems: Systems,
  solution: Speciation,
  sorbent: Omit<Cell, "solution">,
  subject: string,
): Speciation {
  const { totals, compressed } = solution.drawn.recipe;
  const drawn = systems.get({ totals, compressed, ...sitesOf(systems.elements, sorbent) });
  const { layout, system } = drawn;
  const state = layout.blank();
  const water = solution.drawn.layout;
  const ofWater = /^(temperature$|water$|mobile:|ln_(activity|gamma|ionic))/;
  for (const [f, name] of layout.names.entries())
    if (ofWater.test(name) && water.names.includes(name)) state[f] = solution.state[water.names.indexOf(name)];
  if (compressed) state[layout.pressure] = solution.pressure;
  state[layout.lnStrength] = Math.log(solution.sums.ionicStrength);
  const { held } = sorbent.exchange ?? sorbent.surface ?? { held: [] };
  for (let b = layout.solvent + 1; b < system.basis.length; b++)
    state[layout.held + b] = held[systems.elements.indexOf(system.basis[b])] ?? 0;
  if (sorbent.surface) fillExtents(drawn, state, sorbent.surface);
  const engine = engines.get(drawn) ?? new Engine(layout, [{ mode: Mode.Sites }], 1);
  engines.set(drawn, engine);
  engine.writeNode(0, state);
  if (engine.solve(engine.plans[0], 0, 1)) throw solveFailure(engine, engine.plans[0], 0, subject);
  return new Speciation(drawn, engine, engine.readNode(0), engine.iterations[0], solution.pe);
}
