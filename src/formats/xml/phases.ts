// <phase> and <surface>: the species of a system that is written out.

import type { Kind } from "../../problem/attribute.js";
import type { AnyDeclaration, Declaration } from "../../problem/declaration.js";
import type { Location } from "../../problem/errors.js";
import {
  AQUEOUS,
  type AqueousSpec,
  GAMMA_LAWS,
  type GammaLaw,
  LLNL,
  SOLUTE,
  type SoluteSpec,
} from "../../problem/input/aqueous.js";
import {
  CRITICAL_POINT,
  GAS,
  type GasSpec,
  MINERAL,
  type MineralSpec,
  SITE,
  SOLID_SOLUTION,
  SORBED,
  type SolidSolutionSpec,
  type SorbedSpec,
  SURFACE,
  type SurfaceSpec,
} from "../../problem/input/phases.js";
import { EPSILON } from "../../problem/input/sit.js";
import type { SystemSpec } from "../../problem/input/system.js";
import type { Reading } from "../reading.js";
import type { Replacements } from "./declared.js";
import { type Decoded, foreign, readDeclared, readMembers, ruleOf, writeDeclared } from "./declared.js";
import {
  choice,
  deferred,
  type Field,
  quantity,
  type Read,
  readQuantity,
  refuse,
  required,
  tag,
  text,
} from "./grammar.js";
import { element, group, type Markup } from "./markup.js";
import { loadPitzer, PITZER_RULE, readPitzer, writePitzer } from "./pitzer.js";
import { asProperties, propertiesOf, withoutProperties } from "./properties.js";

const PROPERTIES = propertiesOf(SOLUTE, MINERAL, SORBED, GAS, CRITICAL_POINT);
const LAWS: AnyDeclaration[] = Object.values(GAMMA_LAWS);
const PHASE_SPECIES = [SOLUTE, MINERAL, GAS].map(withoutProperties);

const SPECIES_PARTS = {
  property: tag({ name: required(choice(Object.keys(PROPERTIES))), value: required(deferred) }),
  gamma: ruleOf(LAWS, { law: required(choice(Object.keys(GAMMA_LAWS) as GammaLaw["law"][])) }),
};
const SPECIES_RULE = ruleOf(PHASE_SPECIES, {}, SPECIES_PARTS, { single: ["gamma"] });
const SORBED_RULE = ruleOf([withoutProperties(SORBED)], { type: choice(["primary", "secondary"]) }, SPECIES_PARTS, {
  single: ["gamma"],
});

const MODELS = AQUEOUS.attribute("model").kind as Extract<Kind, { form: "choice" }>;
const PHASES = [AQUEOUS, SOLID_SOLUTION];

export const PHASE_RULE = ruleOf(
  PHASES,
  {
    name: text,
    type: required(choice(["aqueous", "mineral", "gas"], { aq: "aqueous", min: "mineral" })),
    model: choice([...MODELS.words, "nonideal"], MODELS.aliases),
    convention: choice(["macinnes", "none"]),
  },
  {
    species: SPECIES_RULE,
    filedatabase: tag({ name: required(text) }),
    pitzerdatabase: PITZER_RULE,
    llnl: ruleOf([LLNL]),
    epsilon: ruleOf([EPSILON]),
  },
  { single: ["filedatabase"] },
);

const SURFACE_PROPERTIES = propertiesOf(SURFACE);
const [DIMENSION, ...otherDimensions] = new Set(Object.values(SURFACE_PROPERTIES));
/** Of several dimensions, the right one is known only with the property's name. */
const SURFACE_VALUE: Field<unknown> = otherDimensions.length ? deferred : quantity(DIMENSION);

export const SURFACE_RULE = ruleOf(
  [withoutProperties(SURFACE)],
  {},
  {
    property: tag({ name: required(choice(Object.keys(SURFACE_PROPERTIES))), value: required(SURFACE_VALUE) }),
    site: ruleOf([SITE], {}, { species: SORBED_RULE }),
  },
);

type Phase = Read<typeof PHASE_RULE>;
type Species = Pick<Read<typeof SPECIES_RULE>, "children" | "at">;
type Holder = Decoded & { children: { property: { name: string; value: string; at: Location }[] } };

/** `node` with its properties beside its attributes. */
function withProperties(node: Holder, reading: Reading): Decoded & Record<string, unknown> {
  const found: Record<string, number | undefined> = {};
  for (const { name, value, at } of node.children.property) {
    if (name in found) reading.add("REPEATED_TAG", `The property "${name}" is given twice. Remove one.`, at);
    found[name] = readQuantity("value", value, PROPERTIES[name], at, reading);
  }
  return { ...node, ...found };
}

function gammaLaw(
  {
    children: {
      gamma: [node],
    },
  }: Species,
  reading: Reading,
): GammaLaw | undefined {
  if (!node) return undefined;
  const law = GAMMA_LAWS[node.law] as Declaration<GammaLaw>;
  refuse(foreign(law, LAWS, node), `to the law "${node.law}"`, node.at, reading);
  return readMembers(law, node, reading);
}

function solute(species: Species, reading: Reading): SoluteSpec {
  refuse(foreign(SOLUTE, PHASE_SPECIES, species), "to a solute", species.at, reading);
  return { ...readDeclared(SOLUTE, withProperties(species, reading), reading), gamma: gammaLaw(species, reading) };
}

export async function readAqueous(phase: Phase, reading: Reading): Promise<AqueousSpec> {
  const { model, convention, children, at } = phase;
  const { filedatabase, pitzerdatabase, llnl, epsilon } = children;
  refuse(foreign(AQUEOUS, PHASES, phase), "to an aqueous phase", at, reading);
  if (model === "nonideal") reading.add("BAD_VALUE", 'model: "nonideal" is for minerals. Try "dhext" or "pitzer".', at);
  const species = children.species.map((entry) => solute(entry, reading));
  const aqueous = { ...readDeclared(AQUEOUS, phase, reading), species };
  if (model === "nonideal") aqueous.model = "ideal";
  for (const table of llnl) aqueous.llnl = readMembers(LLNL, table, reading);
  if (model !== "sit") refuse({ epsilon }, 'without model="sit"', at, reading);
  else if (epsilon.length) aqueous.sit = epsilon.map((node) => readDeclared(EPSILON, node, reading));
  if (model !== "pitzer") {
    if (convention === "macinnes" || filedatabase.length || pitzerdatabase.length) {
      reading.warn('The MacInnes scale and Pitzer parameters are used only with model="pitzer".', at);
    }
    return aqueous;
  }
  if (pitzerdatabase.length) refuse({ filedatabase }, "beside a <pitzerdatabase>", at, reading);
  const pitzer = pitzerdatabase.length
    ? readPitzer(pitzerdatabase[0], reading)
    : await reading.settle(loadPitzer(filedatabase[0]?.name, species, filedatabase[0]?.at ?? at, reading));
  return { ...aqueous, pitzer: { parameters: [], ...pitzer, macInnes: convention === "macinnes" } };
}

/** Checks what minerals and gases have in common: none of an aqueous phase's parts. */
function checkNotAqueous(phase: Phase, models: readonly string[], reading: Reading): void {
  const { type, model, convention, children, at } = phase;
  const { species, ...others } = children;
  const { model: _, ...aqueous } = foreign(SOLID_SOLUTION, PHASES, phase);
  refuse({ convention, ...aqueous, ...others }, `to a ${type} phase`, at, reading);
  for (const entry of species) refuse({ gamma: entry.children.gamma }, `to a ${type}`, at, reading);
  if (!species.length) reading.add("MISSING_TAG", "A <phase> needs at least one <species>.", at);
  if (model && !models.includes(model)) {
    reading.add("BAD_VALUE", `model: a ${type} phase is ${models.join(" or ")}, not "${model}".`, at);
  }
}

/** A mineral phase of several species is a solid solution. */
export function readSolid(phase: Phase, reading: Reading): { minerals: MineralSpec[]; solutions: SolidSolutionSpec[] } {
  checkNotAqueous(phase, ["ideal", "nonideal"], reading);
  const minerals = phase.children.species.map((species) => {
    refuse(foreign(MINERAL, PHASE_SPECIES, species), "to a mineral", species.at, reading);
    return readDeclared(MINERAL, withProperties(species, reading), reading);
  });
  const members = minerals.map(({ name }) => name);
  if (members.length > 1) {
    const name = phase.name ?? members.join("-");
    return { minerals, solutions: [{ ...readDeclared(SOLID_SOLUTION, phase, reading), name, members }] };
  }
  refuse(foreign(AQUEOUS, PHASES, phase), "to a phase of one mineral", phase.at, reading);
  return { minerals, solutions: [] };
}

export function readGases(phase: Phase, reading: Reading): GasSpec[] {
  checkNotAqueous(phase, ["ideal"], reading);
  refuse(foreign(AQUEOUS, PHASES, phase), "to a gas phase", phase.at, reading);
  return phase.children.species.map((species) => {
    refuse(foreign(GAS, PHASE_SPECIES, species), "to a gas", species.at, reading);
    const node = withProperties(species, reading);
    const given = [node.tcrit, node.pcrit].filter((value) => value !== undefined).length;
    if (given === 1)
      reading.add("MISSING_TAG", 'A real gas needs both of the properties "tcrit" and "pcrit".', node.at);
    const critical = given === 2 ? readMembers(CRITICAL_POINT, node, reading) : undefined;
    return { ...readDeclared(GAS, node, reading), critical };
  });
}

function sorbed(species: Read<typeof SORBED_RULE>, reading: Reading): SorbedSpec {
  const spec = readDeclared(SORBED, withProperties(species, reading), reading);
  return { ...spec, primary: species.type && species.type === "primary", gamma: gammaLaw(species, reading) };
}

export function readSurface(surface: Read<typeof SURFACE_RULE>, reading: Reading): SurfaceSpec {
  const properties = Object.keys(SURFACE_PROPERTIES).map((name) => {
    const [first, second] = surface.children.property.filter((property) => property.name === name);
    if (second) reading.add("REPEATED_TAG", `The property "${name}" is given twice. Remove one.`, second.at);
    return [name, first?.value];
  });
  const spec = readDeclared(SURFACE, { ...surface, ...Object.fromEntries(properties) }, reading);
  const sites = surface.children.site.map((site) => ({
    ...readDeclared(SITE, site, reading),
    species: site.children.species.map((species) => sorbed(species, reading)),
  }));
  // Old files write 0 where a model has no use for the value.
  const [innerCapacitance, outerCapacitance] = [spec.innerCapacitance || undefined, spec.outerCapacitance || undefined];
  return { ...spec, innerCapacitance, outerCapacitance, sites };
}

function writeSpecies<T>(declaration: Declaration<T>, spec: T, replacements: Replacements<T> = {}): Markup {
  return writeDeclared(declaration, spec, { ...asProperties(declaration, spec), ...replacements });
}

function writeGamma(law?: GammaLaw): Markup {
  return law && writeDeclared(GAMMA_LAWS[law.law] as Declaration<GammaLaw>, law);
}

function writeGas(gas: GasSpec): Markup {
  const critical = gas.critical && (Object.values(asProperties(CRITICAL_POINT, gas.critical)) as Markup);
  return element("phase", { name: gas.name, type: "gas" }, writeSpecies(GAS, gas, { critical }));
}

export function writePhases({ aqueous, minerals, gases }: SystemSpec): Markup {
  const { name, model, species, pitzer } = aqueous;
  return group(
    "phases",
    writeDeclared(AQUEOUS, aqueous, {
      name: { name, type: "aqueous" },
      model: { model, convention: pitzer?.macInnes ? "macinnes" : undefined },
      species: species.map((spec) => writeSpecies(SOLUTE, spec, { gamma: writeGamma(spec.gamma) })),
      pitzer: pitzer && writePitzer(pitzer),
      sit: aqueous.sit?.map((parameter) => writeDeclared(EPSILON, parameter)),
    }),
    minerals?.map((spec) => element("phase", { name: spec.name, type: "mineral" }, writeSpecies(MINERAL, spec))),
    gases?.map(writeGas),
  );
}

function writeSorbed(spec: SorbedSpec): Markup {
  const type = spec.primary === undefined ? undefined : spec.primary ? "primary" : "secondary";
  return writeSpecies(SORBED, spec, { primary: { type }, gamma: writeGamma(spec.gamma) });
}

/** A surface that is drawn from a database has no sites. */
export function writeSurface({ sites = [], ...surface }: Omit<SurfaceSpec, "sites"> & Partial<SurfaceSpec>): Markup {
  const written = sites.map((site) => writeDeclared(SITE, site, { species: site.species.map(writeSorbed) }));
  return writeSpecies(SURFACE, { ...surface, sites }, { sites: written });
}
