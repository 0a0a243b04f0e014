// A che.inp or cheproo.inp: its system, then the sections that are found by their labels.
import { InputError, type Location } from "../../problem/errors.js";
import type {
  ConstraintSpec,
  MineralSetSpec,
  OutputSpec,
  Problem,
  SurfaceContent,
  SurfaceSetSpec,
  WaterSpec,
} from "../../problem/problem.js";
import type { Reading } from "../reading.js";
import { isPotential, type Listing, readListing } from "./listing.js";
import { Records } from "./records.js";
import { buildSystem } from "./system.js";

const WATERS = "INITIAL AND BOUNDARY WATER TYPES";
const ICONS = ["conc", "tot", "chgbal", "act", "eqmin", "eqgas"] as const;
/** What the original puts in place of a value that is not positive. */
const TRACE = 1e-20;

function readConstraint(species: string, at: Location, records: Records, reading: Reading): ConstraintSpec {
  const kind = ICONS[records.count(`the icon of "${species}"`, ICONS.length - 1)];
  const [estimate, total] = [records.number("a guess"), records.number("a value")];
  const [phase, guess] = [records.optionalText(), estimate > 0 ? estimate : undefined];
  if (kind === "chgbal") return { species, kind, guess, at };
  if (kind === "eqmin") return { species, kind, phase, guess, at };
  const given = kind === "conc" ? estimate : total;
  const value = given > 0 ? given : kind === "tot" || kind === "conc" ? 0 : TRACE;
  if (given < 0) reading.warn(`The negative value of "${species}" is taken as ${value}, as in the original.`, at);
  return { species, kind, value, phase: kind === "eqgas" ? phase : undefined, guess, at };
}

/** Waters are numbered in file order: initial, then boundary, then recharge. */
function readWaters(records: Records, listing: Listing, reading: Reading): WaterSpec[] {
  records.start("the numbers of waters");
  const counts = ["initial", "boundary", "recharge"].map((group) => records.count(`the number of ${group} waters`));
  const proton = listing.primary.find(({ name }) => name.toLowerCase() === "h+");
  let id = 0;
  return records.repeat(counts[0] + counts[1] + counts[2], () => {
    const at = records.start(`water ${++id}`);
    records.count(`the index of water ${id}`);
    const [temperature, name] = [records.number("its temperature"), records.optionalText()];
    records.start("the heading of its rows");
    const constraints = records
      .list(`water ${id}`, (species, at) => readConstraint(species, at, records, reading))
      .filter(({ species }) => species.toLowerCase() !== "h2o" && !isPotential(species));
    if (proton && !constraints.some(({ species }) => species.toLowerCase() === "h+")) {
      constraints.push({ species: proton.name, kind: "ph", value: 7, at });
    }
    return { id, name, temperature, constraints, at };
  });
}

function readMineralZone(id: number, at: Location, records: Records): MineralSetSpec {
  records.start("the heading of its rows");
  const minerals = records.list(`mineral zone ${id}`, (name, at) => {
    const fraction = records.number("a volume fraction");
    const area = { value: records.number("an area"), unit: "m2", per: "m3" } as const;
    // A mineral of which there is none needs no molar volume.
    return { name, amount: { value: fraction, unit: fraction ? "m3" : "mol", per: "m3" } as const, area, at };
  });
  return { id, minerals, at };
}

function readSurfaceContent(name: string, { dialect }: Listing, records: Records, reading: Reading): SurfaceContent {
  const [inner, outer, area, sites] = ["the inner capacitance", "the outer capacitance", "the area", "the sites"].map(
    (what) => {
      const at = records.start(`${what} of "${name}"`);
      return { label: records.name(`the label of ${what}`), value: records.number(what), at };
    },
  );
  const mineral = records.optionalText();
  if (mineral) reading.warn(`The sites stay as given; they do not follow the amount of "${mineral}".`, sites.at);
  const per = dialect === "retraso" ? "kgw" : "m3";
  if (per === "m3" && /dm3/i.test(sites.label)) {
    reading.warn("Whatever their label, the sites are per m³ of medium, as CHEPROO read them.", sites.at);
  }
  return {
    name,
    innerCapacitance: inner.value || undefined,
    outerCapacitance: outer.value || undefined,
    area: area.value ? { value: area.value, unit: "m2", per: "kgw" } : undefined,
    sites: [{ amount: { value: sites.value, unit: "mol", per }, at: sites.at }],
    at: inner.at,
  };
}

function readSurfaceZone(
  id: number,
  at: Location,
  records: Records,
  listing: Listing,
  reading: Reading,
): SurfaceSetSpec {
  if (records.optionalNumber())
    reading.warn("Whatever this flag, sites start in equilibrium with the water and leave it unchanged.", at);
  const surfaces = listing.surfaces.map(({ species }) =>
    readSurfaceContent(species[0].name, listing, records, reading),
  );
  return { id, surfaces, at };
}

function readZones<T>(records: Records, what: string, read: (id: number, at: Location) => T): T[] {
  records.start(`the number of ${what} zones`);
  return records.repeat(records.count(`the number of ${what} zones`), () => {
    const at = records.start(`a ${what} zone`);
    return read(records.count(`the index of a ${what} zone`), at);
  });
}

function readOutput(records: Records): OutputSpec[] | undefined {
  const output = records.list("the output", (name, at) => ({ column: `conc:${name}`, at }));
  return output.length ? output : undefined;
}

/** The sections that no published file or description shows the layout of. */
function warnOfUnread(records: Records, reading: Reading): void {
  const remedies = { TASK: "<path>", "GAS BOUNDARY ZONES": '<set type="gas">' };
  for (const [label, tag] of Object.entries(remedies)) {
    if (!records.find(label)) continue;
    const { at } = records;
    if (records.advance() && records.peek()?.value === 0) continue;
    reading.warn(`The section ${label} is not read. Run \`cheproo convert\`, and write it as a ${tag}.`, at);
  }
}

/** The problem in a che.inp, with the databases beside it. Where `reading` has gained faults, parts are missing. */
export async function readRetrasoProblem(text: string, file: string, reading: Reading): Promise<Problem> {
  const records = new Records(text, file);
  const listing = readListing(records);
  const system = await reading.settle(buildSystem(listing, reading));
  const section = <T>(label: string, read: () => T): T | undefined =>
    records.find(label) ? reading.attempt(read) : undefined;
  if (!records.find(WATERS))
    throw new InputError("MISSING_VALUE", `The file has no section '${WATERS}'. Add it.`, records.at);
  const problem = {
    name: listing.title || undefined,
    system: system ?? { database: { name: "dilute" } },
    waters: section(WATERS, () => readWaters(records, listing, reading)) ?? [{ id: 1, constraints: [] }],
    mineralSets: section("INITIAL MINERAL ZONES", () =>
      readZones(records, "mineral", (id, at) => readMineralZone(id, at, records)),
    ),
    surfaceSets: section("INITIAL SURFACE ADSORPTION ZONES", () =>
      readZones(records, "surface", (id, at) => readSurfaceZone(id, at, records, listing, reading)),
    ),
    output: section("OUTPUT", () => readOutput(records)),
    at: { file, line: 1 },
  };
  warnOfUnread(records, reading);
  return problem;
}
