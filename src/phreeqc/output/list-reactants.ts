// The listing's sections on what the solution reacts with.

import { FARADAY, GAS_CONSTANT } from "../../problem/constants.js";
import type { Context } from "../basic/context.js";
import { inLayer, layerSpecies } from "../basic/double-layer.js";
import { exponential, fixed, general } from "../basic/printf.js";
import * as read from "../basic/readings.js";
import { surfaceOf } from "../chemistry/elements.js";
import type { Calculation, SpeciesState, SurfaceState } from "../model/calculation.js";
import type { Label, Part } from "../model/position.js";
import { amount, byName, lines, section } from "./layout.js";

const PART_NAMES: Record<Part, string> = {
  solution: "solution",
  mix: "mix",
  exchange: "exchange",
  surface: "surface",
  phases: "pure phase assemblage",
  solidSolutions: "solid solution assemblage",
  gas: "gas phase",
  temperature: "temperature",
  reaction: "reaction",
  kinetics: "kinetics",
};
const MODELS = {
  none: "",
  dl: "Diffuse Double Layer Surface-Complexation Model\n\n",
  cdmusic: "",
  cc: "Constant Capacitance Surface-Complexation Model\n\n",
};

function labelled(title: string, label: Label | undefined): string {
  return label ? `${title} ${label.number}.\t${label.description}\n` : `${title}.\n`;
}

const change = (before: number, after: number): string => amount(before) + amount(after) + amount(after - before);

export function listUse({ position: { using = {} } }: Context): string {
  const parts = (Object.keys(PART_NAMES) as Part[]).filter(
    (part) => using[part] && !(part === "solution" && using.mix),
  );
  const text = parts.map((part) => labelled(`Using ${PART_NAMES[part]}`, using[part])).join("");
  return text && `${text}\n`;
}

export function listMixture({ position: { mixture, using } }: Context): string {
  if (!mixture) return "";
  const rows = lines(mixture, (part) => `\t${amount(part.fraction, 11)} Solution ${part.number}\t${part.description}`);
  return `${labelled("Mixture", using?.mix)}\n${rows}\n`;
}

export function listReaction({ position: { reaction, using }, host }: Context): string {
  if (!reaction) return "";
  const table = (title: string, rows: Iterable<readonly [string, number]>): string =>
    `\t${"Relative".padStart(25)}\n\t${title.padEnd(20)}moles\n\n${lines(rows, ([name, moles]) => `\t${name.padEnd(15)}${fixed(moles, 13, 5)}`)}\n`;
  return [
    labelled("Reaction", using?.reaction),
    `\n\t${amount(reaction.moles, 11)} moles of the following reaction have been added:\n\n`,
    table(
      "Reactant",
      reaction.formula.map(({ name, moles }) => [name, moles]),
    ),
    table("Element", host.catalogue.elements(reaction.formula)),
  ].join("");
}

export function listKinetics({ calculation, position }: Context): string {
  const reactants = calculation.after.kinetics?.reactants;
  if (!reactants) return "";
  const { timeStep = 0, time = timeStep } = position;
  const elapsed = time === timeStep ? "" : `  (Incremented time: ${general(time)} seconds)`;
  const rows = lines(reactants, ({ name, moles, formula }) => {
    const start = `\t${name.padEnd(15)}${amount(read.kineticChange(calculation, position, name))}${amount(moles)}`;
    const terms = formula.map((term) => `   ${term.name.padEnd(15)}${general(term.moles, 12)}`);
    return start + terms.join(`\n\t${" ".repeat(39)}`);
  });
  const headings = "\tRate name       Delta Moles Total Moles   Reactant        Coefficient\n\n";
  return `${labelled("Kinetics", position.using?.kinetics)}\n\tTime step: ${general(timeStep)} seconds${elapsed}\n\n${headings}${rows}\n`;
}

export function listGas({ calculation, position }: Context): string {
  if (!calculation.after.gas) return "";
  const gas = read.presentGas(calculation);
  if (!gas)
    return section("Gas phase", "The gases are all dissolved: their pressures do not reach that of the bubble.\n");
  const before = read.origin(calculation, position).gas?.gases;
  const rows = lines(gas.gases, ({ name, moles }) => {
    const { partialPressure = 0, fugacityCoefficient = 1 } = calculation.gas(name) ?? {};
    const log = partialPressure > 0 ? Math.log10(partialPressure) : -99.99;
    const pressures = fixed(log, 12, 2) + amount(partialPressure) + fixed(fugacityCoefficient, 7, 3);
    return name.padEnd(11) + pressures + change(read.molesOf(before, name), moles);
  });
  const text = `Total pressure: ${fixed(gas.pressure, 5, 2)}      atmospheres
    Gas volume: ${exponential(gas.volume, 10, 2)} liters
  Molar volume: ${exponential(gas.volume / read.totalMoles(gas.gases), 10, 2)} liters/mole

${"Moles in gas".padStart(68)}
${"-".repeat(34).padStart(78)}
Component         log P           P    phi     Initial       Final       Delta\n\n`;
  return section("Gas phase", text + rows);
}

export function listPhases({ calculation, position }: Context): string {
  const { phases } = calculation.after;
  if (!phases?.length) return "";
  const before = read.origin(calculation, position).phases;
  const rows = lines(byName(phases), ({ name, moles, alternative }) => {
    const phase = calculation.phase(name);
    const state = phase
      ? fixed(phase.saturationIndex, 8, 2) + fixed(phase.saturationIndex + phase.logK, 9, 2) + fixed(phase.logK, 10, 2)
      : "Element not present.".padStart(27);
    const reactant = alternative ? `\n\t ${alternative.padEnd(18)} is reactant   ` : " ";
    return name.padEnd(14) + state + reactant + change(read.molesOf(before, name), moles);
  });
  const headings = `${"Moles in assemblage".padStart(73)}
Phase               SI  log IAP  log K(T, P)   Initial       Final       Delta\n\n`;
  return section("Phase assemblage", headings + rows);
}

export function listSolidSolutions({ calculation, position }: Context): string {
  const { solidSolutions } = calculation.after;
  if (!solidSolutions?.length) return "";
  const before = read.origin(calculation, position).solidSolutions;
  const cell = (value: number): string => exponential(value, 13, 2);
  const blocks = solidSolutions.map(({ name, members }) => {
    const total = read.totalMoles(members);
    const earlier = read.named(before, name)?.members;
    const rows = lines(members, (member) => {
      const changed = member.moles - read.molesOf(earlier, member.name);
      return member.name.padStart(39) + cell(member.moles) + cell(changed) + cell(total > 0 ? member.moles / total : 0);
    });
    return `${name.padEnd(39)}${cell(total)}\n${rows}`;
  });
  const headings = "Solid solution                Component        Moles  Delta moles   Mole fract\n\n";
  return section("Solid solutions", headings + blocks.join(""));
}

/** The species of each site, the most abundant first. */
function sitesOf(
  calculation: Calculation,
  kind: SpeciesState["kind"],
): { name: string; total: number; species: SpeciesState[] }[] {
  const all = calculation.allSpecies().filter((species) => species.kind === kind && species.moles > 0);
  return [...new Set(all.map(({ site }) => site ?? ""))].sort().map((name) => {
    const species = all.filter(({ site }) => site === name).sort((a, b) => b.moles - a.moles);
    return { name, species, total: read.sum(species, (one) => one.moles * read.sitesIn(one)) };
  });
}

export function listExchange({ calculation }: Context): string {
  if (!calculation.after.exchange) return "";
  const headings = `\t${"Equiv-    Equivalent      Log".padStart(60)}\n\tSpecies             Moles      alents      Fraction     Gamma\n\n`;
  const blocks = sitesOf(calculation, "exchange").map(({ name, total, species }) => {
    const rows = lines(species, (one) => {
      const equivalents = one.moles * read.sitesIn(one);
      const logGamma = fixed(one.logActivity - Math.log10(equivalents / total), 10, 3);
      return `\t${one.name.padEnd(15)}${amount(one.moles)}${amount(equivalents)}${amount(equivalents / total)}${logGamma}`;
    });
    return `${name.padEnd(14)}${amount(total)} mol\n\n${headings}${rows}`;
  });
  return section("Exchange composition", blocks.join("\n"));
}

function listLayer(calculation: Context["calculation"], surface: SurfaceState): string {
  if (!surface.layer) return "";
  const { water, thickness } = surface.layer;
  const elements = new Set(layerSpecies(calculation, surface).flatMap(({ elements }) => [...elements.keys()]));
  const rows = lines(
    [...elements].sort(),
    (name) => `\t${name.padEnd(14)}${amount(inLayer(calculation, surface, name))}`,
  );
  const extent = `\n\tWater in diffuse layer: ${amount(water, 9)} kg, ${amount(thickness, 9)} m thick.\n`;
  return `${extent}\n\tTotal moles in diffuse layer (excluding water)\n\n\tElement              Moles\n${rows}`;
}

/** The electrical state of a CD-MUSIC surface, as values with their labels. */
function ofPlanes({ area, planes = [] }: SurfaceState, kelvin: number): [number, string][] {
  const each = (label: string, value: (plane: (typeof planes)[number]) => number): [number, string][] =>
    planes.map((plane, k) => [value(plane), label.replace("#", `plane ${k}`)]);
  const sigma = (charge: number): number => (area > 0 ? (charge * FARADAY) / area : 0);
  const total = planes.reduce((sum, { charge }) => sum + charge, 0);
  return [
    ...each("Surface charge, #, eq", ({ charge }) => charge),
    [total, "Sum of surface charge, all planes, eq"],
    ...each("sigma, #, C/m²", ({ charge }) => sigma(charge)),
    [-sigma(total), "sigma, diffuse layer, C/m²"],
    ...each("psi, #, V", ({ potential }) => potential),
    ...each("exp(-F*psi/RT), #", ({ potential }) => Math.exp((-FARADAY * potential) / (GAS_CONSTANT * kelvin))),
    [area, "m²"],
  ];
}

export function listSurface({ calculation }: Context): string {
  const { surface } = calculation.after;
  if (!surface) return "";
  const sites = sitesOf(calculation, "surface");
  const headings = `\t${"Mole".padStart(39)}${"Log".padStart(24)}\n\tSpecies               Moles    Fraction    Molality    Molality\n\n`;
  const blocks = calculation.surfaces().map((state) => {
    const { name, area, potential, charge } = state;
    const reduced = (-FARADAY * potential) / (GAS_CONSTANT * read.kelvinOf(calculation));
    const electrical: [number, string][] = [
      [area > 0 ? (charge * FARADAY) / area : 0, "sigma, C/m²"],
      [potential, "psi, V"],
      [reduced, "-F*psi/RT"],
      [Math.exp(reduced), "exp(-F*psi/RT)"],
      [area, "m²"],
    ];
    const properties = state.planes
      ? ofPlanes(state, read.kelvinOf(calculation))
      : [[charge, "Surface charge, eq"] as const, ...(surface.model === "none" ? [] : electrical)];
    const tables = sites
      .filter((site) => surfaceOf(site.name) === name)
      .map(({ name, total, species }) => {
        const rows = lines(species, (one) => {
          const fraction = fixed((one.moles * read.sitesIn(one)) / total, 12, 3);
          return `\t${one.name.padEnd(15)}${amount(one.moles)}${fraction}${amount(one.molality)}${fixed(Math.log10(one.molality), 12, 3)}`;
        });
        return `\n${name}\n\t${amount(total, 11)}  moles\n${headings}${rows}`;
      });
    return `${name}\n${lines(properties, ([value, label]) => `\t${amount(value, 11)}  ${label}`)}${listLayer(calculation, state)}${tables.join("")}`;
  });
  return section("Surface composition", MODELS[surface.model] + blocks.join("\n"));
}
