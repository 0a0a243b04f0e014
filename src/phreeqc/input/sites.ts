// EXCHANGE and SURFACE.

import type { KeywordBlock } from "../../formats/phreeqc/blocks.js";
import type { Location } from "../../problem/errors.js";
import { place, quote } from "../../thermo/source.js";
import type {
  DiffuseLayerDefinition,
  ExchangeDefinition,
  SiteDefinition,
  SurfaceDefinition,
  SurfaceExtent,
} from "../model/definitions.js";
import { readDonnan } from "./donnan.js";
import { type Draft, type LineReader, type Notes, readOptions } from "./options.js";
import { readEquilibrate } from "./phases.js";
import { refuse } from "./unsupported.js";
import { inputSyntax, leadingNumber, type Words } from "./words.js";

/** m²/g and F/m². */
const DEFAULT_SPECIFIC_AREA = 600;
const DEFAULT_CAPACITANCES = [1, 5];

export const DEFAULT_LAYER: DiffuseLayerDefinition = {
  model: "donnan",
  thickness: 1e-8,
  debyeLengths: 0,
  waterLimit: 0.8,
  counterIonsOnly: false,
  viscosity: 1,
};

/** A formula with its moles, or with the phase or kinetic reactant that carries it. */
function readSite(words: Words): SiteDefinition {
  if (!/^[A-Z[]/.test(words.peek() ?? "")) words.lacks("an option, or a formula with its capital letter,");
  const formula = words.word("a formula");
  const amount = words.optionalNumber();
  if (amount !== undefined) {
    if (amount < 0) throw inputSyntax(`The amount of ${quote(formula)} is negative. Make it 0 or more.`, words.line);
    return { formula, amount, at: words.at };
  }
  const name = words.word("an amount, or the phase or kinetic reactant that carries it,");
  const kind =
    leadingNumber(words.peek()) === undefined
      ? words.choice({ e: "phase", k: "kinetic" } as const, "equilibrium_phase or kinetic_reactant")
      : "phase";
  return {
    formula,
    amount: 0,
    carrier: { kind, name, proportion: words.number("the sites for each mole") },
    at: words.at,
  };
}

export function readExchange(block: KeywordBlock, notes: Notes): ExchangeDefinition {
  const sites: SiteDefinition[] = [];
  const exchange: Draft<ExchangeDefinition> = { sites, pitzerGammas: true, at: place(block.heading) };
  const options: Record<string, LineReader> = {
    "equilibrate equil equilibrium": (words) => {
      exchange.equilibrate = readEquilibrate(words);
    },
    "pitzer_exchange_gammas exchange_gammas gammas": (words) => {
      exchange.pitzerGammas = words.flag();
    },
  };
  readOptions(block, options, notes, (words) => {
    const site = readSite(words);
    // An older form names a kinetic reactant after the amount.
    const name = !site.carrier && /^[a-z]/i.test(words.peek() ?? "") ? words.next() : undefined;
    const carrier = name && ({ kind: "kinetic", name, proportion: words.number("the sites for each mole") } as const);
    sites.push(carrier ? { ...site, carrier } : site);
  });
  return exchange;
}

export function readSurface(block: KeywordBlock, notes: Notes): SurfaceDefinition {
  const sites: SiteDefinition[] = [];
  const extents: Draft<SurfaceExtent>[] = [];
  const surface: Draft<SurfaceDefinition> = {
    model: "dl",
    sites,
    extents,
    siteDensities: false,
    at: place(block.heading),
  };
  let extent: Draft<SurfaceExtent> | undefined;
  const layer = { ...DEFAULT_LAYER };
  let layerOption: { option: string; at: Location } | undefined;
  const setCapacitances: LineReader = (words) => {
    if (!extent)
      throw inputSyntax(`${quote(words.line.text)} belongs to a surface's sites. Put it after them.`, words.line);
    extent.capacitances = extent.capacitances.map((earlier) => words.optionalNumber() ?? earlier);
  };
  const options: Record<string, LineReader> = {
    "equilibrate equil equilibrium": (words) => {
      surface.equilibrate = readEquilibrate(words);
    },
    "diff diffuse_layer": (words) => {
      layerOption = { option: "-diffuse_layer", at: words.at };
      layer.model = "explicit";
      layer.thickness =
        leadingNumber(words.peek()) === undefined ? DEFAULT_LAYER.thickness : words.positive("a thickness");
    },
    "no_edl no_electrostatic": () => {
      surface.model = "none";
    },
    donnan: (words) => {
      layerOption = { option: "-donnan", at: words.at };
      layer.model = "donnan";
      readDonnan(words, layer);
    },
    only_counter_ions: (words) => {
      layer.counterIonsOnly = words.flag();
    },
    donnan_factors: ({ at }) => refuse("correctedDonnan", "-donnan_factors", at),
    cd_music: () => {
      surface.model = "cdmusic";
    },
    capacitances: setCapacitances,
    "sites sites_units site_units": (words) => {
      surface.siteDensities = words.choice({ a: false, d: true }, "absolute or density");
    },
    "constant_capacitance ccm": (words) => {
      surface.model = "cc";
      if (!((leadingNumber(words.peek()) ?? 0) > 0)) words.lacks("a capacitance above 0");
      setCapacitances(words);
    },
    ddl: () => {
      surface.model = "dl";
    },
  };
  readOptions(block, options, notes, (words) => {
    const site = readSite(words);
    sites.push(site);
    const name = /^(\[[^\]]*\]|[A-Z])[a-z]*/.exec(site.formula)?.[0] ?? site.formula;
    extent = extents.find((other) => other.name === name);
    if (!extent) {
      const [specificArea, grams] = site.carrier ? [0, 1] : [DEFAULT_SPECIFIC_AREA, 0];
      extent = { name, specificArea, grams, capacitances: DEFAULT_CAPACITANCES, at: words.at };
      extents.push(extent);
    }
    extent.specificArea = words.optionalNumber() ?? extent.specificArea;
    extent.grams = words.optionalNumber() ?? extent.grams;
    if (words.next()?.toLowerCase() === "dw" && words.number() > 0) refuse("mobileSurface", "Dw", words.at);
  });
  if (layerOption) {
    const { option, at } = layerOption;
    if (surface.model === "none") notes.warn(`With -no_edl, ${option} has no effect.`, at);
    else if (surface.model === "cc") notes.faults.attempt(() => refuse("layerOnCapacitor", option, at));
    else if (surface.model !== "cdmusic") surface.layer = layer;
    else {
      if (layer.model === "explicit") notes.warn(`With -cd_music, ${option} gives a Donnan layer.`, at);
      if (layer.counterIonsOnly) notes.faults.attempt(() => refuse("counterIonsInMusic", "-only_counter_ions", at));
      surface.layer = { ...layer, model: "donnan" };
    }
  }
  for (const { name, specificArea, grams, at } of extents) {
    if (surface.model === "none" || specificArea * grams > 0) continue;
    const detail = `The surface ${quote(name)} has no area. Give its m²/g and its grams after the amount of a site, or add -no_edl.`;
    notes.faults.add("INPUT_SYNTAX", detail, at);
  }
  return surface;
}
