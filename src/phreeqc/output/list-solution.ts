// The listing's sections on the solution, but for its species.
import { FARADAY, GAS_CONSTANT } from "../../problem/constants.js";
import type { Database } from "../../thermo/database.js";
import type { Context } from "../basic/context.js";
import { fixed } from "../basic/printf.js";
import * as read from "../basic/readings.js";
import type { Calculation } from "../model/calculation.js";
import { title } from "./layout.js";
import type { Page } from "./page.js";

const LABEL_WIDTH = 41;
const COMPOSITION = `${title("Solution composition")}\tElements           Molality       Moles\n\n`;
const DESCRIPTION = `\n${title("Description of solution").slice(0, -1)}`;

/** An initial solution may hold valence states apart, and is listed by them. */
function byStates(calculation: Calculation, elements: readonly string[]): string[] {
  const present = calculation.masters().filter((name) => calculation.dissolved(name) > 0);
  return elements.flatMap((element) => {
    const states = present.filter((name) => name.startsWith(`${element}(`));
    return states.length > 1 ? states : element;
  });
}

function composition(page: Page, { calculation, position }: Context): void {
  const { water } = calculation;
  const elements = calculation
    .elements()
    .filter((name) => name !== "H" && name !== "O" && calculation.dissolved(name) > 0);
  page.phrase(COMPOSITION);
  for (const name of position.state === "i_soln" ? byStates(calculation, elements) : elements) {
    const moles = calculation.dissolved(name);
    page.text("\t").left(name, 15);
    page.amount(moles / water).amount(moles);
    page.endLine();
  }
  if (!elements.length) page.text("\tPure water\n");
}

/** Ends the line before, and starts one of the description. */
function row(page: Page, label: string): Page {
  page.endLine().spaces(LABEL_WIDTH - label.length);
  return page.phrase(label).text("  = ");
}

/** Each line is there only if the database has its parameters. */
function propertyRows(page: Page, calculation: Calculation, database: Database): void {
  if (database.soluteHas("dw")) {
    const { conductance } = calculation.properties;
    if (conductance > 0) {
      page.phrase("\n      Specific Conductance (µS/cm, ").fixed(calculation.temperature, 3, 0);
      page.phrase("°C)  = ").fixed(Math.trunc(conductance), 0, 0);
    }
  }
  if (database.soluteHas("vm") || database.soluteHas("millero")) {
    const { density, volume } = calculation.properties;
    row(page, "Density (g/cm³)").fixed(density, 9, 5);
    row(page, "Volume (L)").fixed(volume * calculation.water, 9, 5);
  }
  if (database.soluteHas("viscosity"))
    row(page, "Viscosity (mPa s)").fixed(1000 * calculation.properties.viscosity.solution, 9, 5);
}

function description(page: Page, { calculation, host }: Context): void {
  const { water } = calculation;
  const { database } = host.catalogue;
  const carbonate = calculation.dissolved("C(4)");
  const pressure = read.pressureOf(calculation);
  page.phrase(DESCRIPTION);
  row(page, "pH").fixed(calculation.pH, 7, 3);
  row(page, "pe").fixed(calculation.pe, 7, 3);
  propertyRows(page, calculation, database);
  row(page, "Activity of water").fixed(calculation.waterActivity, 7, 3);
  row(page, "Ionic strength (mol/kgw)").amount(calculation.ionicStrength, 11);
  row(page, "Mass of water (kg)").amount(water, 11);
  row(page, "Total alkalinity (eq/kg)").amount(calculation.alkalinity, 11);
  if (carbonate > 0) row(page, "Total CO2 (mol/kg)").amount(carbonate / water, 11);
  row(page, "Temperature (°C)").fixed(calculation.temperature, 6, 2);
  if (pressure !== 1) row(page, "Pressure (atm)").fixed(pressure, 6, 2);
  row(page, "Electrical balance (eq)").amount(calculation.chargeImbalance, 11);
  row(page, "Percent error, 100*(Cat-|An|)/(Cat+|An|)").fixed(read.percentError(calculation), 6, 2);
  row(page, "Iterations").fixed(calculation.iterations, 3, 0);
  if (database.hasInteractions) row(page, "Osmotic coefficient").fixed(read.osmoticCoefficient(calculation), 9, 5);
  row(page, "Total H").exponential(calculation.dissolved("H"), 0, 6);
  row(page, "Total O").exponential(calculation.dissolved("O"), 0, 6);
  page.text("\n\n");
}

export function listTotals(page: Page, context: Context): void {
  composition(page, context);
  description(page, context);
}

export function listCouples(page: Page, { calculation, position }: Context): void {
  const couples = position.state === "i_soln" ? calculation.couples() : [];
  if (!couples.length) return;
  const volts = (Math.LN10 * GAS_CONSTANT * read.kelvinOf(calculation)) / FARADAY;
  page.text(`${title("Redox couples")}\tRedox couple             pe  Eh (volts)\n\n`);
  for (const { name, pe } of couples) page.text(`\t${name.padEnd(15)}${fixed(pe, 12, 4)}${fixed(pe * volts, 12, 4)}\n`);
  page.endLine();
}

export function listAlkalinity(page: Page, { calculation, host: { catalogue } }: Context): void {
  const solutes = calculation.allSpecies().filter(read.isSolute);
  const shares = solutes.flatMap(({ name, molality }) => {
    const entry = catalogue.species(name);
    const each = entry ? catalogue.database.alkalinity(entry) : 0;
    return each ? [{ name, molality, each }] : [];
  });
  shares.sort((a, b) => Math.abs(b.each * b.molality) - Math.abs(a.each * a.molality));
  page.text(`${title("Distribution of alkalinity")}\tTotal alkalinity (eq/kgw)  = `).amount(calculation.alkalinity, 11);
  page.phrase("\n\n\tSpecies          Alkalinity    Molality   Alk/Mol\n\n");
  for (const { name, molality, each } of shares) {
    page.text("\t").left(name, 15);
    page.amount(each * molality).amount(molality);
    page.fixed(each, 10, 2).endLine();
  }
  page.endLine();
}
