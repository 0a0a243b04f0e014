// Two activity coefficients that PHREEQC gets wrong, how its own output shows that, and a database that avoids them.
// An ion without `-llnl_gamma` in a database with an LLNL table gets γ = 1. An exchange species that holds a hydrolysed
// ion, as AlOHX2 does, or a redox state, as NH4X does, gets the coefficient of one term of its rewritten reaction.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Contents, chargeOf, KEYWORD } from "./catalog.js";
import type { System } from "./systems.js";

/** A at 25 °C, in (kg/mol)^½. */
const LIMITING_SLOPE = 0.51;
const GAMMA_OPTION = /^\s*-?(gamma|davies|llnl_gamma)\b/i;

/** The species of a very dilute water whose log γ, in PHREEQC, is not −A z² √I. */
export function wrongGammas({ aq, ex, gamma }: Contents, exchanger?: string): string[] {
  const ions = [...aq.keys()].filter((name) => chargeOf(name) && gamma.get(name) === 0);
  const held = [...ex.keys()].filter((name) => {
    const [, sites] = new RegExp(`OH.*${exchanger}(\\d*)$`).exec(name) ?? [];
    // An exchange species without a `-gamma` rightly has none.
    const slope = -(gamma.get(name) ?? 0) / (LIMITING_SLOPE * Number(sites || 1) ** 2);
    return sites !== undefined && Math.abs(slope) > 1e-6 && Math.abs(slope - 1) > 0.2;
  });
  return [...ions, ...held];
}

/** The exchange species whose log γ over √I, in PHREEQC, is not the same in all of several very dilute waters. */
export function inconstantGammas(waters: readonly Contents[]): string[] {
  return [...new Set(waters.flatMap(({ ex }) => [...ex.keys()]))].filter((name) => {
    const slopes = waters.flatMap(({ gamma }) => gamma.get(name) ?? []);
    return Math.max(...slopes) - Math.min(...slopes) > 0.5 * LIMITING_SLOPE;
  });
}

/** The system on a copy of its database, in which those ions follow the LLNL model and those exchange species are ideal. */
export function withoutWrongGammas(system: System, folder: string): System {
  const { catalog, wrongGammas, solutes } = system;
  let [inSpecies, amending] = [false, false];
  const statements = readFileSync(catalog.file, "latin1").replace(/#.*/g, "").split(/[\n;]/);
  const amended = statements.flatMap((statement) => {
    if (KEYWORD.test(statement.trim())) inSpecies = /(solution|exchange)_species/i.test(statement);
    if (!inSpecies) return [statement];
    const [, product] = /=\s*[\d.]*\s*(\S+)/.exec(statement) ?? [];
    if (product === undefined) return amending && GAMMA_OPTION.test(statement) ? [] : [statement];
    amending = wrongGammas.includes(product);
    return amending && solutes.includes(product) ? [statement, "-llnl_gamma 4"] : [statement];
  });
  // The same amendment keeps its name, so that PHREEQC need not read it again.
  const key = createHash("sha1")
    .update([catalog.file, ...wrongGammas].join())
    .digest("hex");
  const file = join(folder, `${key}.dat`);
  if (!existsSync(file)) writeFileSync(file, amended.join("\n"), "latin1");
  return { ...system, catalog: { ...catalog, file }, wrongGammas: [] };
}
