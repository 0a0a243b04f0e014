// The listing's sections on what the solution reacts with.

import { FARADAY, GAS_CONSTANT } from "../../problem/constants.js";
import type { Context } from "../basic/context.js";
import { inLayer, layerSpecies } from "../basic/double-layer.js";
import { general } from "../basic/printf.js";
import * as read from "../basic/readings.js";
import { surfaceOf } from "../chemistry/elements.js";
import type { Calculation, SpeciesState, SurfaceState } from "../model/calculation.js";
import type { Label, Part } from "../model/position.js";
import { title } from "./layout.js";
import type { Page } from "./page.js";

const USING: Record<Part, string> = {
  solution: "Using solution",
  mix: "Using mix",
  exchange: "Using exchange",
  surface: "Using surface",
  phases: "Using pure phase assemblage",
  solidSolutions: "Using solid solution assemblage",
  gas: "Using gas phase",
  temperature: "Using temperature",
  reaction: "Using reaction",
  kinetics: "Using kinetics",
};
const MODELS = {
  none: "",
  dl: "Diffuse Double Layer Surface-Complexation Model\n\n",
  cdmusic: "",
  cc: "Constant Capacitance Surface-Complexation Model\n\n",
};

const PARTS = Object.keys(USING) as Part[];
const GAS_HEADINGS = ` liters/mole

${"Moles in gas".padStart(68)}
${"-".repeat(34).padStart(78)}
Component         log P           P    phi     Initial       Final       Delta\n\n`;
const SOLID_HEADINGS = `${title("Solid solutions")}Solid solution                Component        Moles  Delta moles   Mole fract\n\n`;
const EXCHANGE_HEADINGS = ` mol\n\n\t${"Equiv-    Equivalent      Log".padStart(60)}\n\tSpecies             Moles      alents      Fraction     Gamma\n\n`;
const SITE_HEADINGS = `  moles\n\t${"Mole".padStart(39)}${"Log".padStart(24)}\n\tSpecies               Moles    Fraction    Molality    Molality\n\n`;
const [GAS_TITLE, EXCHANGE_TITLE, SURFACE_TITLE] = ["Gas phase", "Exchange composition", "Surface composition"].map(
  title,
);

function labelled(page: Page, name: string, label: Label | undefined): void {
  page.phrase(name);
  if (label) page.text(" ").fixed(label.number, 0, 0).text(".\t").text(label.description).endLine();
  else page.text(".\n");
}

export function listUse(page: Page, { position: { using = {} } }: Context): void {
  const start = page.length;
  for (const part of PARTS)
    if (using[part] && !(part === "solution" && using.mix)) labelled(page, USING[part], using[part]);
  if (page.length > start) page.endLine();
}

export function listMixture(page: Page, { position: { mixture, using } }: Context): void {
  if (!mixture) return;
  labelled(page, "Mixture", using?.mix);
  for (const { fraction, number, description } of mixture)
    page.text("\n\t").amount(fraction, 11).text(` Solution ${number}\t${description}`);
  page.text("\n\n");
}

export function listReaction(page: Page, { position: { reaction, using }, host }: Context): void {
  if (!reaction) return;
  const table = (heading: string, rows: Iterable<readonly [string, number]>): void => {
    page.text("\t").spaces(17).text("Relative\n\t").left(heading, 20).text("moles\n\n");
    for (const [name, moles] of rows) page.text("\t").left(name, 15).fixed(moles, 13, 5).endLine();
    page.endLine();
  };
  labelled(page, "Reaction", using?.reaction);
  page.text("\n\t").amount(reaction.moles, 11).phrase(" moles of the following reaction have been added:\n\n");
  table(
    "Reactant",
    reaction.formula.map(({ name, moles }) => [name, moles]),
  );
  table("Element", host.catalogue.elements(reaction.formula));
}

export function listKinetics(page: Page, { calculation, position }: Context): void {
  const reactants = calculation.after.kinetics?.reactants;
  if (!reactants) return;
  const { timeStep = 0, time = timeStep } = position;
  const elapsed = time === timeStep ? "" : `  (Incremented time: ${general(time)} seconds)`;
  labelled(page, "Kinetics", position.using?.kinetics);
  page.text(`\n\tTime step: ${general(timeStep)} seconds${elapsed}\n\n`);
  page.phrase("\tRate name       Delta Moles Total Moles   Reactant        Coefficient\n\n");
  for (const { name, moles, formula } of reactants) {
    page.text("\t").left(name, 15);
    page.amount(read.kineticChange(calculation, position, name)).amount(moles);
    for (const [k, term] of formula.entries()) {
      if (k) page.text("\n\t").spaces(39);
      page.spaces(3).left(term.name, 15).text(general(term.moles, 12));
    }
    page.endLine();
  }
  page.endLine();
}

export function listGas(page: Page, { calculation, position }: Context): void {
  if (!calculation.after.gas) return;
  const gas = read.presentGas(calculation);
  page.phrase(GAS_TITLE);
  if (!gas) {
    page.phrase("The gases are all dissolved: their pressures do not reach that of the bubble.\n\n");
    return;
  }
  page.text("Total pressure: ").fixed(gas.pressure, 5, 2).phrase("      atmospheres\n    Gas volume: ");
  page.exponential(gas.volume, 10, 2).phrase(" liters\n  Molar volume: ");
  page.exponential(gas.volume / read.totalMoles(gas.gases), 10, 2).phrase(GAS_HEADINGS);
  const before = read.origin(calculation, position).gas?.gases;
  for (const { name, moles } of gas.gases) {
    const { partialPressure = 0, fugacityCoefficient = 1 } = calculation.gas(name) ?? {};
    page.left(name, 11).fixed(partialPressure > 0 ? Math.log10(partialPressure) : -99.99, 12, 2);
    page.amount(partialPressure).fixed(fugacityCoefficient, 7, 3).change(read.molesOf(before, name), moles);
  }
  page.endLine();
}

export function listSolidSolutions(page: Page, { calculation, position }: Context): void {
  const { solidSolutions } = calculation.after;
  if (!solidSolutions?.length) return;
  const before = read.origin(calculation, position).solidSolutions;
  page.phrase(SOLID_HEADINGS);
  for (const { name, members } of solidSolutions) {
    const total = read.totalMoles(members);
    const earlier = read.named(before, name)?.members;
    page.left(name, 39).exponential(total, 13, 2).endLine();
    for (const member of members) {
      page.text(member.name.padStart(39)).exponential(member.moles, 13, 2);
      page.exponential(member.moles - read.molesOf(earlier, member.name), 13, 2);
      page.exponential(total > 0 ? member.moles / total : 0, 13, 2).endLine();
    }
  }
  page.endLine();
}

interface Site {
  readonly name: string;
  readonly total: number;
  /** The most abundant first, each with the moles of sites that it takes. */
  readonly species: readonly { readonly state: SpeciesState; readonly moles: number; readonly taken: number }[];
}

function sitesOf(calculation: Calculation, kind: SpeciesState["kind"]): Site[] {
  const sites = new Map<string, Site["species"][number][]>();
  for (const state of calculation.sorbedSpecies()) {
    const { site = "", moles } = state;
    if (state.kind !== kind || !(moles > 0)) continue;
    const one = { state, moles, taken: moles * read.sitesIn(state) };
    sites.get(site)?.push(one) ?? sites.set(site, [one]);
  }
  return [...sites.keys()].sort().map((name) => {
    const species = (sites.get(name) ?? []).sort((a, b) => b.moles - a.moles);
    return { name, species, total: read.sum(species, ({ taken }) => taken) };
  });
}

export function listExchange(page: Page, { calculation }: Context): void {
  if (!calculation.after.exchange) return;
  const sites = sitesOf(calculation, "exchange");
  page.phrase(EXCHANGE_TITLE);
  for (const { name, total, species } of sites) {
    page.left(name, 14).amount(total).phrase(EXCHANGE_HEADINGS);
    for (const { state, moles, taken } of species) {
      const fraction = taken / total;
      page.text("\t").left(state.name, 15).amount(moles).amount(taken).amount(fraction);
      page.fixed(state.logActivity - Math.log10(fraction), 10, 3).endLine();
    }
    page.endLine();
  }
  if (!sites.length) page.endLine();
}

function listLayer(page: Page, calculation: Calculation, surface: SurfaceState): void {
  if (!surface.layer) return;
  const { water, thickness } = surface.layer;
  const elements = new Set(layerSpecies(calculation, surface).flatMap(({ elements }) => [...elements.keys()]));
  page.text("\n\tWater in diffuse layer: ").amount(water, 9).text(" kg, ").amount(thickness, 9);
  page.phrase(" m thick.\n\n\tTotal moles in diffuse layer (excluding water)\n\n\tElement              Moles\n");
  for (const name of [...elements].sort()) {
    page.text("\t").left(name, 14);
    page.amount(inLayer(calculation, surface, name)).endLine();
  }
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

function listSite(page: Page, { name, total, species }: Site): void {
  page.endLine().text(name).text("\n\t").amount(total, 11).phrase(SITE_HEADINGS);
  for (const { state, moles, taken } of species) {
    const { molality } = state;
    page.text("\t").left(state.name, 15).amount(moles);
    page.fixed(taken / total, 12, 3).amount(molality);
    page.fixed(Math.log10(molality), 12, 3).endLine();
  }
}

export function listSurface(page: Page, { calculation }: Context): void {
  const { surface } = calculation.after;
  if (!surface) return;
  const sites = sitesOf(calculation, "surface");
  const surfaces = calculation.surfaces();
  page.phrase(SURFACE_TITLE).phrase(MODELS[surface.model]);
  for (const state of surfaces) {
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
    page.text(name).endLine();
    for (const [value, label] of properties) page.text("\t").amount(value, 11).spaces(2).phrase(label).endLine();
    listLayer(page, calculation, state);
    for (const site of sites) if (surfaceOf(site.name) === name) listSite(page, site);
    page.endLine();
  }
  if (!surfaces.length) page.endLine();
}
