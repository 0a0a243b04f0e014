// The listing's distribution of species.
import { WATER_MOLAR_MASS } from "../../problem/constants.js";
import type { Context } from "../basic/context.js";
import type { SoluteTable } from "../model/calculation.js";
import { byName } from "../model/order.js";
import { title } from "./layout.js";
import { type Page, Phrase } from "./page.js";

const HEADINGS = `${title("Distribution of species")}\
                                               Log       Log       Log    mole V
   Species          Molality    Activity  Molality  Activity     Gamma   cm³/mol\n\n`;

const elementOf = (state: string): string => state.replace(/\(.*/, "");

/** The valence states that a solute is listed under, and its elements that have none. */
function groupsOf({ elements, states }: SoluteTable["solutes"][number]): string[] {
  const own = [...states.keys()].filter((state) => state !== "H(1)" && state !== "O(-2)");
  const plain = (element: string): boolean =>
    element !== "H" && element !== "O" && !own.some((state) => elementOf(state) === element);
  return [...own, ...[...elements.keys()].filter(plain)];
}

const labelOf = (name: string): Phrase => new Phrase(`   ${name.padEnd(13)}`);
const NO_VOLUME = new Phrase("     (0)  ");
const WATER = labelOf("H2O");
/** A log γ below this is written without the sign that rounding gave it. */
const ROUNDOFF = 1e-10;

interface Group {
  readonly name: string;
  readonly label: Phrase;
  /** Its solutes, the most abundant first as they were last listed. */
  readonly members: Int32Array;
}

/** How the solutes of one system are listed. */
class Arrangement {
  /** Those that hold nothing but H and O, as water does. */
  readonly ofWater: Int32Array;
  readonly groups: readonly Group[];
  readonly labels: readonly Phrase[];
  /** Where each solute's line lies on the page, once it has been written in this section. */
  readonly starts: Int32Array;
  readonly ends: Int32Array;

  constructor(solutes: SoluteTable["solutes"]) {
    const groups = new Map<string, number[]>();
    const ofWater: number[] = [];
    for (const [k, solute] of solutes.entries()) {
      const names = groupsOf(solute);
      if (!names.length) ofWater.push(k);
      for (const name of names) groups.get(name)?.push(k) ?? groups.set(name, [k]);
    }
    this.ofWater = new Int32Array(ofWater);
    this.groups = byName(
      Array.from(groups, ([name, members]) => ({
        name,
        label: new Phrase(name.padEnd(11)),
        members: new Int32Array(members),
      })),
    );
    this.labels = solutes.map(({ name }) => labelOf(name));
    this.starts = new Int32Array(solutes.length);
    this.ends = new Int32Array(solutes.length);
  }
}

const arrangements = new WeakMap<SoluteTable["solutes"], Arrangement>();

/** By insertion, since the order of the last listing is nearly right. Ties keep the order of the system. */
function sortByAbundance(members: Int32Array, molalities: readonly number[]): void {
  for (let k = 1; k < members.length; k++) {
    const solute = members[k];
    const molality = molalities[solute];
    let place = k;
    for (; place > 0; place--) {
      const other = members[place - 1];
      if (molalities[other] > molality || (molalities[other] === molality && other < solute)) break;
      members[place] = other;
    }
    members[place] = solute;
  }
}

/** A species that has no molar `volume` shows (0). */
function speciesLine(page: Page, label: Phrase, molality: number, logActivity: number, volume?: number): void {
  const logMolality = molality > 0 ? Math.log(molality) * Math.LOG10E : logActivity;
  const logGamma = logActivity - logMolality;
  page.put(label).amount(molality);
  page.amount(Math.exp(Math.LN10 * logActivity)).fixed(logMolality, 10, 3);
  page.fixed(logActivity, 10, 3).fixed(label === WATER || Math.abs(logGamma) < ROUNDOFF ? 0 : logGamma, 10, 3);
  if (volume === undefined) page.put(NO_VOLUME);
  else page.fixed(volume, 10, 2);
  page.endLine();
}

function listMembers(page: Page, members: Int32Array, least: number, table: SoluteTable, lines: Arrangement): void {
  const { solutes, molalities, logActivities, molarVolumes } = table;
  const { labels, starts, ends } = lines;
  sortByAbundance(members, molalities);
  for (let place = 0; place < members.length; place++) {
    const k = members[place];
    if (Number.isNaN(logActivities[k]) || molalities[k] < least) continue;
    if (ends[k]) page.repeat(starts[k], ends[k]);
    else {
      starts[k] = page.length;
      const volume = molarVolumes[k] || (solutes[k].name === "H+" ? 0 : undefined);
      speciesLine(page, labels[k], molalities[k], logActivities[k], volume);
      ends[k] = page.length;
    }
  }
}

/** A species with less than `censor` of its element is left out. */
export function listSpecies(page: Page, { calculation }: Context, censor: number): void {
  const table = calculation.soluteTable();
  let arrangement = arrangements.get(table.solutes);
  if (!arrangement) {
    arrangement = new Arrangement(table.solutes);
    arrangements.set(table.solutes, arrangement);
  }
  const isPresent = (k: number): boolean => !Number.isNaN(table.logActivities[k]);
  arrangement.ends.fill(0);
  page.phrase(HEADINGS);
  listMembers(page, arrangement.ofWater, 0, table, arrangement);
  speciesLine(page, WATER, 1 / WATER_MOLAR_MASS, Math.log10(calculation.waterActivity), table.waterVolume || undefined);
  for (const { name, label, members } of arrangement.groups) {
    if (!members.some(isPresent)) continue;
    const total = calculation.dissolved(name) / calculation.water;
    page.put(label).amount(total).endLine();
    listMembers(page, members, censor * total, table, arrangement);
  }
  page.endLine();
}
