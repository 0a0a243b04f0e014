// The first part of a che.inp: the settings and the five lists of species.
import { InputError, type Location } from "../../problem/errors.js";
import type { AqueousSpec, SurfaceSpec } from "../../problem/system-spec.js";
import type { Records } from "./records.js";

export interface Listed {
  name: string;
  at: Location;
}

export interface Listing {
  title: string;
  /** CHEPROO's dialect gives the activity model; RETRASO's does not. */
  dialect: "cheproo" | "retraso";
  temperature: number;
  model: AqueousSpec["model"];
  macInnes: boolean;
  primary: Listed[];
  complexes: Listed[];
  /** Flags: 0 equilibrium, 1 Lasaga, 2 Lasaga without an area, 3 Monod. */
  minerals: (Listed & { flag: number })[];
  gases: Listed[];
  /** Each has one site, whose first species is primary. */
  surfaces: { model: SurfaceSpec["model"]; species: Listed[]; at: Location }[];
  at: Location;
}

const MODELS = ["ideal", "dhext", "bdot", "pitzer"] as const;
const SURFACE_MODELS = new Map<string, SurfaceSpec["model"]>([
  ["EX", "cexch"],
  ["CC", "cc"],
  ["DL", "dl"],
  ["TL", "tl"],
]);

/** RETRASO writes the potentials of a surface into its reactions as if they were species. */
export function isPotential(name: string): boolean {
  return /^x(zero|beta)$/i.test(name);
}

function groupSurfaces(entries: Listed[]): Listing["surfaces"] {
  const surfaces: Listing["surfaces"] = [];
  for (const { name, at } of entries) {
    const keyword = name.toUpperCase().replace(/\+KIN$/, "");
    const model = SURFACE_MODELS.get(keyword);
    if (model) surfaces.push({ model, species: [], at });
    else if (["EQ", "LA", "FR", "KD"].includes(keyword) || !surfaces.length) {
      throw new InputError("BAD_VALUE", `"${name}" does not open a surface. Use 'EX', 'CC', 'DL' or 'TL'.`, at);
    } else surfaces[surfaces.length - 1].species.push({ name: name.replace(/\+KIN$/i, ""), at });
  }
  const empty = surfaces.find((surface) => !surface.species.length);
  if (empty)
    throw new InputError("MISSING_VALUE", "This surface has no species. List its primary one first.", empty.at);
  return surfaces;
}

function readSettings(
  records: Records,
): Pick<Listing, "title" | "dialect" | "temperature" | "model" | "macInnes" | "at"> {
  records.start("a title");
  const title = records.peek()?.text.replace(/^title of the problem:?\s*/i, "") ?? "";
  // A rule and a heading follow the title.
  for (let skipped = 0; skipped < 3 && records.peek()?.value === undefined; skipped++) records.start("the temperature");
  const temperature = records.number("the temperature of the system");
  const [model, scaling] = [records.optionalNumber(), records.optionalNumber()];
  if (model !== undefined && !MODELS[model - 1]) {
    const detail = `The activity model is 1 (ideal), 2 (Debye-Hückel), 3 (b-dot) or 4 (Pitzer), not ${model}.`;
    throw new InputError("BAD_VALUE", detail, records.at);
  }
  const dialect = model === undefined ? "retraso" : "cheproo";
  return { title, dialect, temperature, model: MODELS[(model ?? 2) - 1], macInnes: Boolean(scaling), at: records.at };
}

export function readListing(records: Records): Listing {
  const list = <T extends Listed>(what: string, read: (name: string, at: Location) => T): T[] => {
    records.start(`the heading of ${what}`);
    return records.list(what, read).filter(({ name }) => !isPotential(name));
  };
  const named = (name: string, at: Location): Listed => ({ name, at });
  return {
    ...readSettings(records),
    primary: list("the primary species", named),
    complexes: list("the aqueous complexes", named),
    minerals: list("the minerals", (name, at) => ({ name, at, flag: records.count(`the flag of "${name}"`, 3) })),
    gases: list("the gases", named),
    surfaces: groupSurfaces(list("the surface complexes", named)),
  };
}
