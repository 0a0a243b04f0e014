// The listing's sections on the solution.
import { FARADAY, GAS_CONSTANT, WATER_MOLAR_MASS } from "../../problem/constants.js";
import type { Database } from "../../thermo/database.js";
import type { Context } from "../basic/context.js";
import { exponential, fixed } from "../basic/printf.js";
import * as read from "../basic/readings.js";
import type { Calculation, SpeciesState } from "../model/calculation.js";
import { amount, byName, lines, section } from "./layout.js";

const LABEL_WIDTH = 41;
const SPECIES_HEADINGS = `\
                                               Log       Log       Log
   Species          Molality    Activity  Molality  Activity     Gamma\n\n`;

const elementOf = (state: string): string => state.replace(/\(.*/, "");

function composition({ calculation, position }: Context): string {
  const { water } = calculation;
  const present = calculation.masters().filter((name) => !/^[HO](\(|$)/.test(name) && calculation.dissolved(name) > 0);
  // An initial solution may hold valence states apart, and is listed by them.
  const split = new Set(position.state === "i_soln" ? present.filter((name) => name.includes("(")).map(elementOf) : []);
  const states = (element: string): string[] => present.filter((name) => name.startsWith(`${element}(`));
  const shown = present
    .filter((name) => !name.includes("("))
    .flatMap((element) => (split.has(element) && states(element).length > 1 ? states(element) : element));
  const rows = lines(shown, (name) => {
    const moles = calculation.dissolved(name);
    return `\t${name.padEnd(15)}${amount(moles / water)}${amount(moles)}`;
  });
  return section("Solution composition", `\tElements           Molality       Moles\n\n${rows || "\tPure water\n"}`);
}

/** Each line is there only if the database has its parameters. */
function propertyRows(calculation: Calculation, database: Database): [string, string | false][] {
  const { properties, temperature, water } = calculation;
  const { conductance } = properties;
  const hasVolumes = database.soluteHas("vm") || database.soluteHas("millero");
  return [
    [`Specific Conductance (µS/cm, ${fixed(temperature, 3, 0)}°C)`, conductance > 0 && `${Math.trunc(conductance)}`],
    ["Density (g/cm³)", hasVolumes && fixed(properties.density, 9, 5)],
    ["Volume (L)", hasVolumes && fixed(properties.volume * water, 9, 5)],
    ["Viscosity (mPa s)", database.soluteHas("viscosity") && fixed(1000 * properties.viscosity.solution, 9, 5)],
  ];
}

function description({ calculation, host }: Context): string {
  const { water } = calculation;
  const carbonate = calculation.dissolved("C(4)");
  const { temperature } = calculation;
  const pressure = read.pressureOf(calculation);
  const rows: [string, string | false][] = [
    ["pH", fixed(calculation.pH, 7, 3)],
    ["pe", fixed(calculation.pe, 7, 3)],
    ...propertyRows(calculation, host.catalogue.database),
    ["Activity of water", fixed(calculation.waterActivity, 7, 3)],
    ["Ionic strength (mol/kgw)", amount(calculation.ionicStrength, 11)],
    ["Mass of water (kg)", amount(water, 11)],
    ["Total alkalinity (eq/kg)", amount(calculation.alkalinity, 11)],
    ["Total CO2 (mol/kg)", carbonate > 0 && amount(carbonate / water, 11)],
    ["Temperature (°C)", fixed(temperature, 6, 2)],
    ["Pressure (atm)", pressure !== 1 && fixed(pressure, 6, 2)],
    ["Electrical balance (eq)", amount(calculation.chargeImbalance, 11)],
    ["Percent error, 100*(Cat-|An|)/(Cat+|An|)", fixed(read.percentError(calculation), 6, 2)],
    ["Iterations", fixed(calculation.iterations, 3, 0)],
    [
      "Osmotic coefficient",
      host.catalogue.database.hasInteractions && fixed(read.osmoticCoefficient(calculation), 9, 5),
    ],
    ["Total H", exponential(calculation.dissolved("H"), 0, 6)],
    ["Total O", exponential(calculation.dissolved("O"), 0, 6)],
  ];
  const text = lines(
    rows.filter(([, value]) => value),
    ([label, value]) => `${label.padStart(LABEL_WIDTH)}  = ${value}`,
  );
  return section("Description of solution", text);
}

export function listTotals(context: Context): string {
  return composition(context) + description(context);
}

export function listCouples({ calculation, position }: Context): string {
  const couples = position.state === "i_soln" ? calculation.couples() : [];
  const volts = (Math.LN10 * GAS_CONSTANT * read.kelvinOf(calculation)) / FARADAY;
  const rows = lines(couples, ({ name, pe }) => `\t${name.padEnd(15)}${fixed(pe, 12, 4)}${fixed(pe * volts, 12, 4)}`);
  return rows && section("Redox couples", `\tRedox couple             pe  Eh (volts)\n\n${rows}`);
}

/** The valence states that a solute is listed under, and its elements that have none. */
function groupsOf({ elements, states }: SpeciesState): string[] {
  const own = [...states.keys()].filter((state) => state !== "H(1)" && state !== "O(-2)");
  const plain = (element: string): boolean =>
    element !== "H" && element !== "O" && !own.some((state) => elementOf(state) === element);
  return [...own, ...[...elements.keys()].filter(plain)];
}

function speciesLine(name: string, molality: number, logActivity: number, logGamma: number): string {
  const logMolality = name === "H2O" ? Math.log10(molality) : logActivity - logGamma;
  const logs = fixed(logMolality, 10, 3) + fixed(logActivity, 10, 3) + fixed(logGamma, 10, 3);
  return `   ${name.padEnd(13)}${amount(molality)}${amount(10 ** logActivity)}${logs}\n`;
}

function solutesOf(calculation: Calculation): { species: SpeciesState; molality: number }[] {
  const solutes = calculation.allSpecies().filter(read.isSolute);
  return solutes.map((species) => ({ species, molality: species.molality })).sort((a, b) => b.molality - a.molality);
}

/** A species with less than `censor` of its element is left out. */
export function listSpecies({ calculation }: Context, censor: number): string {
  const { water } = calculation;
  const groups = new Map<string, { readonly name: string; readonly total: number; text: string }>();
  let text = "";
  for (const { species, molality } of solutesOf(calculation)) {
    const line = speciesLine(species.name, molality, species.logActivity, species.logGamma);
    const names = groupsOf(species);
    if (!names.length) text += line;
    for (const name of names) {
      const group = groups.get(name) ?? { name, total: calculation.dissolved(name) / water, text: "" };
      groups.set(name, group);
      if (molality >= censor * group.total) group.text += line;
    }
  }
  text += speciesLine("H2O", 1 / WATER_MOLAR_MASS, Math.log10(calculation.waterActivity), 0);
  for (const group of byName([...groups.values()]))
    text += `${group.name.padEnd(11)}${amount(group.total)}\n${group.text}`;
  return section("Distribution of species", SPECIES_HEADINGS + text);
}

export function listAlkalinity({ calculation, host: { catalogue } }: Context): string {
  const shares = solutesOf(calculation).flatMap(({ species: { name }, molality }) => {
    const entry = catalogue.species(name);
    const each = entry ? catalogue.database.alkalinity(entry) : 0;
    return each ? [{ name, molality, each }] : [];
  });
  shares.sort((a, b) => Math.abs(b.each * b.molality) - Math.abs(a.each * a.molality));
  const rows = lines(shares, ({ name, molality, each }) => {
    return `\t${name.padEnd(15)}${amount(each * molality)}${amount(molality)}${fixed(each, 10, 2)}`;
  });
  const total = `\tTotal alkalinity (eq/kgw)  = ${amount(calculation.alkalinity, 11)}\n\n`;
  return section(
    "Distribution of alkalinity",
    `${total}\tSpecies          Alkalinity    Molality   Alk/Mol\n\n${rows}`,
  );
}

export function listIndices({ calculation }: Context): string {
  const rows = lines(byName(calculation.allPhases()), ({ name, formula, saturationIndex, logK }) => {
    const values = fixed(saturationIndex, 7, 2) + fixed(saturationIndex + logK, 10, 2) + fixed(logK, 8, 2);
    return `  ${name.padEnd(15)}${values}  ${formula}`;
  });
  const headings = `  Phase               SI** log IAP   log K(${Math.trunc(read.kelvinOf(calculation))} K, ${fixed(read.pressureOf(calculation), 3, 0)} atm)\n\n`;
  return section("Saturation indices", `${headings}${rows}\n**The index of a gas is log10 of its fugacity in atm.\n`);
}
