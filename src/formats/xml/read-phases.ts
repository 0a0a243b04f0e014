import type {
  AqueousSpec,
  GammaLaw,
  GasSpec,
  MineralSpec,
  SolidSolutionSpec,
  SoluteSpec,
  SorbedSpec,
  SurfaceSpec,
} from "../../problem/system-spec.js";
import type { Reading } from "../reading.js";
import { type Read, readQuantity, refuse } from "./grammar.js";
import { loadPitzer, readPitzer } from "./read-pitzer.js";
import { type PHASE, PROPERTIES, type SORBED, type SPECIES, type SURFACE } from "./system-vocabulary.js";

type Phase = Read<typeof PHASE>;
type Species = Read<typeof SPECIES>;
type Properties = Partial<Record<keyof typeof PROPERTIES, number>>;

function properties({ children }: Pick<Species, "children">, reading: Reading): Properties {
  const found: Properties = {};
  for (const { name, value, at } of children.property) {
    if (name in found) reading.add("REPEATED_TAG", `The property "${name}" is given twice. Remove one.`, at);
    found[name] = readQuantity("value", value, PROPERTIES[name], at, reading);
  }
  return found;
}

function gammaLaw({ children }: Pick<Species, "children">, reading: Reading): GammaLaw | undefined {
  if (!children.gamma.length) return undefined;
  const { law, size, b, at } = children.gamma[0];
  if (law === "debye-huckel") {
    return {
      law,
      size: size ?? 0,
      b: b?.toLowerCase() === "bdot" ? "bdot" : (readQuantity("b", b, "number", at, reading) ?? 0),
    };
  }
  refuse({ size, b }, `to the law "${law}"`, at, reading);
  return { law };
}

function solute(species: Species, reading: Reading): SoluteSpec {
  const { name, inert, at } = species;
  refuse({ inert }, "to a solute", at, reading);
  const { charge, ionsize, bdot, molweight, alkalinity } = properties(species, reading);
  return {
    name,
    charge,
    ionSize: ionsize,
    bdot,
    molarMass: molweight,
    alkalinity,
    gamma: gammaLaw(species, reading),
    at,
  };
}

export async function readAqueous(phase: Phase, reading: Reading): Promise<AqueousSpec> {
  const { name, model = "ideal", convention, a0, a1, children, at } = phase;
  const { filedatabase, pitzerdatabase, llnl } = children;
  refuse({ a0, a1 }, "to an aqueous phase", at, reading);
  if (model === "nonideal") reading.add("BAD_VALUE", 'model: "nonideal" is for minerals. Try "dhext" or "pitzer".', at);
  const species = children.species.map((entry) => solute(entry, reading));
  const aqueous: AqueousSpec = { name, model: model === "nonideal" ? "ideal" : model, species, at };
  for (const { temps = [], a = [], b = [], bdot = [], co2 = [] } of llnl)
    aqueous.llnl = { temperatures: temps, a, b, bdot, co2 };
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
  refuse({ convention, ...others }, `to a ${type} phase`, at, reading);
  for (const entry of species) refuse({ gamma: entry.children.gamma }, `to a ${type}`, at, reading);
  if (!species.length) reading.add("MISSING_TAG", "A <phase> needs at least one <species>.", at);
  if (model && !models.includes(model)) {
    reading.add("BAD_VALUE", `model: a ${type} phase is ${models.join(" or ")}, not "${model}".`, at);
  }
}

/** A mineral phase of several species is a solid solution. */
export function readSolid(phase: Phase, reading: Reading): { minerals: MineralSpec[]; solutions: SolidSolutionSpec[] } {
  const { a0, a1, at } = phase;
  checkNotAqueous(phase, ["ideal", "nonideal"], reading);
  const minerals = phase.children.species.map((species) => {
    const { molvol, molweight } = properties(species, reading);
    return { name: species.name, molarVolume: molvol, molarMass: molweight, inert: species.inert, at: species.at };
  });
  const members = minerals.map(({ name }) => name);
  if (members.length > 1)
    return { minerals, solutions: [{ name: phase.name ?? members.join("-"), members, a0, a1, at }] };
  refuse({ a0, a1 }, "to a phase of one mineral", at, reading);
  return { minerals, solutions: [] };
}

export function readGases(phase: Phase, reading: Reading): GasSpec[] {
  checkNotAqueous(phase, ["ideal"], reading);
  refuse({ a0: phase.a0, a1: phase.a1 }, "to a gas phase", phase.at, reading);
  return phase.children.species.map((species) => {
    const { name, inert, at } = species;
    refuse({ inert }, "to a gas", at, reading);
    const { molweight, tcrit, pcrit, acentric = 0 } = properties(species, reading);
    if ((tcrit === undefined) !== (pcrit === undefined)) {
      reading.add("MISSING_TAG", 'A real gas needs both of the properties "tcrit" and "pcrit".', at);
    }
    const critical =
      tcrit === undefined || pcrit === undefined ? undefined : { temperature: tcrit, pressure: pcrit, acentric };
    return { name, molarMass: molweight, critical, at };
  });
}

function sorbed(species: Read<typeof SORBED>, reading: Reading): SorbedSpec {
  const { name, type, at } = species;
  const { charge, chargebeta, chargecexch } = properties(species, reading);
  const primary = type && type === "primary";
  return {
    name,
    primary,
    charge,
    chargeBeta: chargebeta,
    exchangeCharge: chargecexch,
    gamma: gammaLaw(species, reading),
    at,
  };
}

export function readSurface({ name, model, children, at }: Read<typeof SURFACE>, reading: Reading): SurfaceSpec {
  const capacitance = (which: string): number | undefined => {
    const [first, second] = children.property.filter((property) => property.name === which);
    if (second) reading.add("REPEATED_TAG", `The property "${which}" is given twice. Remove one.`, second.at);
    // Old files write 0 where a model has no use for the value.
    return first?.value || undefined;
  };
  const sites = children.site.map((site) => ({
    name: site.name,
    species: site.children.species.map((species) => sorbed(species, reading)),
    at: site.at,
  }));
  return { name, model, innerCapacitance: capacitance("incap"), outerCapacitance: capacitance("outcap"), sites, at };
}
