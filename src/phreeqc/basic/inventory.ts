// What SYS lists, and the sums of SUM_SPECIES and its like.
import type { Calculation, SpeciesState } from "../model/calculation.js";
import type { Dose } from "../model/entities.js";
import type { Catalogue } from "./catalogue.js";
import { inLayer } from "./double-layer.js";
import { endMembers, isSolute, siteTotal, sum, totalMoles } from "./readings.js";

export interface Holding {
  readonly name: string;
  /** PHREEQC's word for where it is: aq, ex, surf, diff, equi, s_s, gas, kin, dis or phase. */
  readonly type: string;
  /** For a phase, its saturation index. */
  readonly moles: number;
}

export const SPECIES_TYPES = { solute: "aq", exchange: "ex", surface: "surf" } as const;
const NO_INDEX = -999.9;

function holdings(amounts: readonly Dose[] | undefined, type: string, catalogue?: Catalogue): Holding[] {
  return (amounts ?? []).map(({ name, moles }) => ({ name: catalogue?.phase(name)?.name ?? name, type, moles }));
}

function elements(calculation: Calculation): Holding[] {
  const names = new Set(["H", "O", "H(1)", "O(-2)", ...calculation.masters()]);
  const dissolved = (name: string): number =>
    name === "H(1)" || name === "O(-2)" ? dissolved(name[0]) - dissolved(`${name[0]}(0)`) : calculation.dissolved(name);
  const sites = new Map(calculation.allSpecies().flatMap(({ site, kind }) => (site ? [[site, kind] as const] : [])));
  return [
    ...[...names].map((name) => ({ name, type: "dis", moles: dissolved(name) })),
    ...[...sites].map(([name, kind]) => ({ name, type: SPECIES_TYPES[kind], moles: siteTotal(calculation, name) })),
  ];
}

/** The moles of an element or a valence state in a mole of a phase. */
function inPhase(phase: string, component: string, catalogue: Catalogue): number {
  const entry = catalogue.phase(phase);
  if (!entry || !component.includes("(")) return catalogue.elements([{ name: phase, moles: 1 }]).get(component) ?? 0;
  const { database } = catalogue;
  const element = component.replace(/\(.*/, "");
  return sum(database.inMasters(entry).terms, ([species, count]) => {
    const isState = database.masters.get(species)?.label === component;
    return isState ? (catalogue.elements([{ name: species, moles: count }]).get(element) ?? 0) : 0;
  });
}

/** Wherever an element or a valence state is, but for kinetic reactants. */
function carriers(calculation: Calculation, catalogue: Catalogue, component: string): Holding[] {
  const { after } = calculation;
  const inSpecies = calculation.allSpecies().flatMap((species) => {
    const count = species.elements.get(component) ?? species.states.get(component);
    return count ? [{ name: species.name, type: SPECIES_TYPES[species.kind], moles: count * species.moles }] : [];
  });
  const phases = [
    ...holdings(
      after.phases?.filter(({ alternative }) => !alternative),
      "equi",
      catalogue,
    ),
    ...holdings(endMembers(after), "s_s", catalogue),
    ...holdings(after.gas?.gases, "gas", catalogue),
  ];
  const inPhases = phases.flatMap((phase) => {
    const count = calculation.phase(phase.name) && inPhase(phase.name, component, catalogue);
    return count ? [{ ...phase, moles: count * phase.moles }] : [];
  });
  const inLayers = calculation.surfaces().flatMap((surface) => {
    const moles = inLayer(calculation, surface, component);
    return moles ? [{ name: surface.name, type: "diff", moles }] : [];
  });
  return [...inSpecies, ...inLayers, ...inPhases];
}

function listed(calculation: Calculation, catalogue: Catalogue, what: string): Holding[] {
  const { after } = calculation;
  const species = (test: (species: SpeciesState) => boolean): SpeciesState[] => calculation.allSpecies().filter(test);
  const type = what.toLowerCase();
  switch (type) {
    case "elements":
      return elements(calculation);
    case "phases": {
      const { phases, indices } = calculation.phaseTable();
      return phases.flatMap(({ name }, k) =>
        Number.isNaN(indices[k]) ? [] : { name, type: "phase", moles: indices[k] },
      );
    }
    case "aq":
      return holdings(species(isSolute), type);
    case "ex":
    case "surf":
      return holdings(
        species(({ kind }) => SPECIES_TYPES[kind] === type),
        type,
      );
    case "s_s":
      return holdings(endMembers(after), type, catalogue);
    case "gas":
      return holdings(after.gas?.gases, type, catalogue);
    case "equi":
      return holdings(after.phases, type, catalogue);
    case "kin":
      return holdings(after.kinetics?.reactants, type);
    default:
      return carriers(calculation, catalogue, what);
  }
}

/** `what` is an element, a valence state, or a word such as `aq` or `phases`. */
export function inventory(
  calculation: Calculation,
  catalogue: Catalogue,
  what: string,
): { total: number; items: Holding[] } {
  const items = listed(calculation, catalogue, what);
  const kind = what.toLowerCase();
  if (kind === "phases") return { total: Math.max(NO_INDEX, ...items.map(({ moles }) => moles)), items };
  const counts = ({ name, type }: Holding): boolean =>
    kind !== "elements" || (type === "dis" && !/^[HO]$|\(/.test(name));
  return { total: totalMoles(items.filter(counts)), items };
}

const ATOMS = /([A-Z][a-z_]*|\[[^\]]*\][a-z_]*)(\d+\.?\d*|\.\d+)?|./g;

/** The formula with each element replaced by its stand-in, and neighbours that are then alike counted together. */
function folded(formula: string, standIns: ReadonlyMap<string, string>): string {
  const parts: { text: string; count?: number }[] = [];
  for (const [text, element, count = "1"] of formula.matchAll(ATOMS)) {
    const last = parts.at(-1);
    const name = standIns.get(element) ?? element;
    if (!element) parts.push({ text });
    else if (last?.text === name && last.count) last.count += Number(count);
    else parts.push({ text: name, count: Number(count) });
  }
  return parts.map(({ text, count = 1 }) => (count === 1 ? text : `${text}${count}`)).join("");
}

/** Tests formulas against a template such as `*{C,[13C]}O3*`: `*` at an end stands for anything, and braces for any of a list. */
export function templateTest(template: string): (formula: string) => boolean {
  const standIns = new Map<string, string>();
  const pattern = template.replace(/\s/g, "").replace(/\{([^{}]*)\}/g, (_, list: string) => {
    const [first, ...others] = list.split(",");
    for (const other of others) standIns.set(other, first);
    return first;
  });
  const core = pattern.replaceAll("*", "");
  const [openStart, openEnd] = [pattern.startsWith("*"), pattern.endsWith("*")];
  return (formula) => {
    const text = folded(formula.replace("(+", "("), standIns);
    if (openStart) return openEnd ? text.includes(core) : text.endsWith(core);
    return openEnd ? text.startsWith(core) : text === core;
  };
}
