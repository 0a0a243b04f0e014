// The _RAW and _MODIFY blocks of exchangers and surfaces. Only the sum of what their sites hold is kept.
import { elementsOf } from "../../thermo/formula.js";
import { addAmounts } from "../chemistry/amounts.js";
import { surfaceOf } from "../chemistry/elements.js";
import { inputSyntax } from "../input/words.js";
import type { CarriedSites, Exchange, Surface, SurfacePart } from "../model/entities.js";
import {
  type Fields,
  type Format,
  type Part,
  type Reading,
  required,
  type Terms,
  unreadable,
  withParts,
} from "./fields.js";
import { LAYER_CONTENTS, LAYER_LAYOUT, layerTotals, readLayer, splitLayerWater, writeLayer } from "./layers.js";
import { amountsOf, checkTotal, settleElectrons } from "./totals.js";

const SITE = {
  charge_balance: "number",
  la: 0,
  formula_z: 0,
  phase_name: "word",
  rate_name: "word",
  phase_proportion: "amount",
  totals: "table",
  "formula formula_totals": "unused",
} as const;

const DEFINITION = { new_def: "flag", solution_equilibria: "flag", "n_solution totals": "unused" } as const;

const EXCHANGE_LAYOUT = {
  "exchange_gammas pitzer_exchange_gammas": "flag",
  component: { ...SITE, moles: "unused" },
  ...DEFINITION,
} as const;

const SURFACE_LAYOUT = {
  type: "number",
  ...LAYER_LAYOUT,
  component: { moles: 0, Dw: "number", charge_name: "word", master_element: "word", charge_number: "unused", ...SITE },
  charge_component: {
    specific_area: "amount",
    grams: "amount",
    charge_balance: "number",
    la_psi: 0,
    capacitance0: "amount",
    capacitance1: "amount",
    "name la_psi1 la_psi2 sigma0 sigma1 sigma2 sigmaddl g_map f_free ddl_viscosity": "unused",
    ...LAYER_CONTENTS,
    diffuse_layer_species: "unused",
  },
  ...DEFINITION,
  tidied: 1,
  sites_units: 0,
  transport: 0,
} as const;

type Site = Part<typeof SITE>;
type Sorbent = Pick<Exchange, "held" | "carried">;
type SorbentKind = "exchange" | "surface";

const SURFACE_TYPES: Record<Surface["model"], number> = { none: 1, dl: 2, cdmusic: 3, cc: 4 };

/** Of all that the sites hold. */
const ROUNDING = 1e-11;

/** Their totals are differences, and may be negative. */
const OF_WATER = ["H", "O"];

function siteIn(formula: string, kind: SorbentKind, { database }: Terms): string | undefined {
  const elements = elementsOf(formula);
  return database[`${kind}Sites`].find(({ element }) => elements?.has(element))?.element;
}

/** The first site is given all that is held. */
function writeSites({ held, carried }: Sorbent, kind: SorbentKind, terms: Terms): Site[] {
  const { elements } = terms;
  const totals = [...elements.totals(held)];
  const least = 4 * Number.EPSILON * Math.max(...totals.map(([, moles]) => moles));
  const isRounding = (name: string, moles: number): boolean => OF_WATER.includes(name) && Math.abs(moles) < least;
  const contents = totals.filter(([name, moles]) => !siteIn(name, kind, terms) && !isRounding(name, moles));
  const ofCarried = carried.map(({ formula }) => siteIn(formula, kind, terms) ?? formula);
  const sites = new Set([...totals.flatMap(([name]) => siteIn(name, kind, terms) ?? []), ...ofCarried]);
  const components = [...sites].flatMap((site): Site[] => {
    const moles = totals.find(([name]) => name === site)?.[1] ?? 0;
    const tied = carried.filter((_, k) => ofCarried[k] === site);
    if (!tied.length) return [{ name: site, phase_proportion: 0, totals: new Map([[site, moles]]) }];
    return tied.map(({ formula, carrier }, k) => ({
      name: formula,
      [carrier.kind === "phase" ? "phase_name" : "rate_name"]: carrier.name,
      phase_proportion: carrier.proportion,
      totals: new Map([[site, k ? 0 : moles]]),
    }));
  });
  return components.map((site, k) => ({
    ...site,
    charge_balance: k ? 0 : elements.charge(held),
    totals: new Map([...(site.totals ?? []), ...(k ? [] : contents)]),
  }));
}

/** What the parts of a block say of one quantity that `count` old parts share, whose sum is `before`. */
function sumOf(what: string, before: number, count: number, values: readonly Stated[], { at }: Reading): number {
  const replacing = values.filter(({ known }) => known).length;
  if (before && replacing && replacing < count) {
    unreadable(`setting ${what} for only some of the sites`, "Only its sum is kept, so give it for each of them.", at);
  }
  return values.reduce((sum, { value }) => sum + value, replacing ? 0 : before);
}

/** A value, and whether its part was there before. */
interface Stated {
  readonly value: number;
  readonly known: boolean;
}

const stated = (value: number | undefined, known: boolean): Stated[] => (value === undefined ? [] : [{ value, known }]);

function withCarrier(carried: readonly CarriedSites[], site: Site, formula: string): readonly CarriedSites[] {
  const old = carried.find((other) => other.formula === formula)?.carrier;
  const name = site.phase_name ?? site.rate_name ?? old?.name;
  if (name === undefined) return carried;
  const kind = site.phase_name ? "phase" : site.rate_name ? "kinetic" : (old?.kind ?? "phase");
  const proportion = required(site.phase_proportion ?? old?.proportion, "phase_proportion", site.at);
  return [...carried.filter((other) => other.carrier !== old), { formula, carrier: { kind, name, proportion } }];
}

/** `charge` is that of the whole, where it is not the sum of the sites'. */
function readSites(
  given: Fields<typeof DEFINITION> & { readonly component?: readonly Site[] },
  old: Sorbent | undefined,
  kind: SorbentKind,
  reading: Reading,
  charge?: number,
  inLayer?: ReadonlyMap<string, number>,
): Sorbent {
  const { elements, at } = reading;
  if (given.new_def && given.solution_equilibria)
    unreadable("-solution_equilibria", `Use -equilibrate in ${kind.toUpperCase()}.`, at);
  const before = old ? writeSites(old, kind, reading) : [];
  const sites = (given.component ?? []).map((site) => {
    const own = siteIn(site.name, kind, reading);
    const same = before.filter(({ name }) => siteIn(name, kind, reading) === own);
    const known = same.find(({ name }) => name === site.name) ?? same[0];
    if (known && kind === "exchange" && site.name !== known.name && site.name !== own) {
      unreadable(`changing ${site.name} alone`, `Give the totals of the whole component ${own}.`, site.at);
    }
    return { site, known };
  });
  const held = elements.totals(old?.held ?? []);
  const totals = new Map(held);
  for (const name of new Set(sites.flatMap(({ site }) => [...(site.totals?.keys() ?? [])]))) {
    const values = sites.flatMap(({ site, known }) => stated(site.totals?.get(name), Boolean(known)));
    const holders = siteIn(name, kind, reading) ? before.filter((site) => site.totals?.has(name)) : before;
    totals.set(name, sumOf(name, held.get(name) ?? 0, holders.length, values, reading));
    // An explicit layer may hold less than nothing of a co-ion.
    if (!OF_WATER.includes(name) && !inLayer) checkTotal(name, totals.get(name) ?? 0, reading);
  }
  for (const [name, moles] of inLayer ?? []) totals.set(name, (totals.get(name) ?? 0) + moles);
  const charges = sites.flatMap(({ site, known }) => stated(site.charge_balance, Boolean(known)));
  const net = charge ?? sumOf("the charge", elements.charge(old?.held ?? []), before.length, charges, reading);
  const gross = [...totals.values()].reduce((sum, moles) => sum + Math.abs(moles), 0);
  const unchanged = old && net === elements.charge(old.held) && [...totals].every(([name, n]) => n === held.get(name));
  return {
    held: addAmounts([], unchanged ? old.held : settleElectrons(amountsOf(totals, net, reading), 0, ROUNDING * gross)),
    carried: sites.reduce((all, { site, known }) => withCarrier(all, site, (known ?? site).name), old?.carried ?? []),
  };
}

export const EXCHANGE: Format<Exchange, typeof EXCHANGE_LAYOUT> = {
  layout: EXCHANGE_LAYOUT,
  write: (exchange, terms) => ({
    exchange_gammas: exchange.pitzerGammas,
    component: writeSites(exchange, "exchange", terms),
    new_def: false,
  }),
  read: (given, old, reading) => ({
    ...old,
    ...readSites(given, old, "exchange", reading),
    pitzerGammas: given.exchange_gammas ?? old?.pitzerGammas ?? true,
  }),
};

function modelOf(given: Fields<typeof SURFACE_LAYOUT>, old: Surface | undefined, { at }: Reading): Surface["model"] {
  const { type, component = [] } = given;
  const remedy = "Run this input in PHREEQC.";
  for (const site of component) if (site.Dw) unreadable("a surface that moves with the water (-Dw)", remedy, site.at);
  if (type === undefined) return required(old?.model, "type", at);
  const model = (Object.keys(SURFACE_TYPES) as Surface["model"][]).find((name) => SURFACE_TYPES[name] === type);
  if (model) return model;
  throw inputSyntax(
    `-type is ${type}. Give 1 for no electrostatics, 2 for a diffuse layer, 3 for CD-MUSIC or 4 for a capacitance.`,
    at,
  );
}

const gramsOf = (part?: SurfacePart): number => (part?.specificArea ? part.area / part.specificArea : 0);

export const SURFACE: Format<Surface, typeof SURFACE_LAYOUT> = {
  layout: SURFACE_LAYOUT,
  write(surface, terms) {
    const [dry, contents] = splitLayerWater(surface, terms.database.waterMolarMass);
    return {
      type: SURFACE_TYPES[surface.model],
      ...writeLayer(surface.layer),
      component: writeSites(dry, "surface", terms).map((component) => {
        const site = siteIn(component.name, "surface", terms) ?? component.name;
        return { ...component, Dw: 0, charge_name: surfaceOf(site), master_element: site };
      }),
      charge_component: surface.parts.map((part, k) => ({
        name: part.name,
        specific_area: part.specificArea,
        grams: gramsOf(part),
        charge_balance: k ? 0 : terms.elements.charge(surface.held),
        ...contents[k],
        capacitance0: part.capacitances[0] ?? 1,
        capacitance1: part.capacitances[1] ?? 5,
      })),
      new_def: false,
    };
  },
  read(given, old, reading) {
    const { elements, at } = reading;
    const model = modelOf(given, old, reading);
    const parts = withParts(old?.parts, given.charge_component, (part, before: SurfacePart | undefined) => {
      const specificArea = required(part.specific_area ?? before?.specificArea, "specific_area", part.at);
      const [inner = 1, outer = 5] = before?.capacitances ?? [];
      const capacitances = [part.capacitance0 ?? inner, part.capacitance1 ?? outer];
      const grams = required(part.grams ?? (before && gramsOf(before)), "grams", part.at);
      return { ...before, name: before?.name ?? part.name, specificArea, area: specificArea * grams, capacitances };
    });
    // With a potential, PHREEQC takes the charge from the surfaces and not from their sites.
    const charges = (given.charge_component ?? []).flatMap(({ name, charge_balance }) =>
      stated(charge_balance, Boolean(old?.parts.some((part) => part.name === name))),
    );
    const charge =
      model === "none"
        ? undefined
        : sumOf("the charge", elements.charge(old?.held ?? []), old?.parts.length ?? 0, charges, reading);
    const layer = model === "none" ? undefined : readLayer(given, old?.layer, reading);
    if (layer && model === "cc") unreadable("a layer on a surface of constant capacitance", "Use -type 2.", at);
    const inLayer = layer && layerTotals(given.charge_component ?? [], layer, reading.database.waterMolarMass);
    const changesTotals = inLayer?.size || given.component?.some(({ totals }) => totals);
    if (old?.layer && (changesTotals || !layer))
      unreadable("changing what a surface with a diffuse layer holds", "Give all of it in SURFACE_RAW.", at);
    const sites = readSites(given, old, "surface", reading, charge, inLayer);
    for (const site of writeSites(sites, "surface", reading)) {
      const name = surfaceOf(siteIn(site.name, "surface", reading) ?? site.name);
      if (parts.some((part) => part.name === name)) continue;
      if (model !== "none") required(undefined, `charge_component ${name}`, at);
      parts.push({ name, area: 0, specificArea: 0, capacitances: [] });
    }
    return { ...old, ...sites, model, layer, parts };
  },
};
