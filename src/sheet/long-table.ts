// A table with one result in each row, as agencies and laboratories export it, turned into one sample in each row.
import type { Row } from "../formats/rows.js";
import { type Faults, InputError, suggest } from "../problem/errors.js";
import { quote } from "../thermo/source.js";
import { flagged, flagOfAnswer, isBlank, isLoneSign, isNoneFound, unqualified } from "./cells.js";
import { normalise, takeUnit } from "./concentration.js";
import { conductanceColumn } from "./conductance.js";
import { isKnown, readHeading, sameHeader } from "./headers.js";
import { potentialColumn } from "./potential.js";
import { Question } from "./questions.js";
import { MAX_COLUMNS, type SampleRow, type Table, withUnit } from "./table.js";
import { headerOfCode } from "./usgs-codes.js";

/** The headers of each role, in lower case and without punctuation. Earlier patterns are preferred. */
const ROLES = {
  name: [
    /^(result)?characteristic(name)?$/,
    /^(analyte|parameter|param|determinand|constituent|chemical|chem|compound|substance|variable)(name|nm|label|desc|description)?$/,
    /^(component|element|species|analysis|test)(name)?$/,
  ],
  code: [/^(usgs)?pcode$|^(parm|param|parameter)(cd|code)$/],
  value: [
    /^resultmeasure(value)?$/,
    /^(final|report(ed)?|numeric)?result(s|va|value|numeric)?$/,
    /^(measured|reported)?(value|concentration|conc|measurement|amount)$/,
  ],
  unit: [
    /^(resultmeasure)?(result|measure|report(ed|ing)?|determinand|parameter|value)?(units?|uom)(code|name|label|ofmeasure(ment)?)?$/,
  ],
  fraction: [/^(result)?(sample)?fraction(text)?$|^totalor(dissolved|filtered)$|^filtered$/],
  basis: [/^(result)?method(speciation|specification)(name)?$|^(speciation|expressedas|reportedas)$/],
  medium: [/^(activity)?media(name)?$|^(sample)?(medium|matrix)$/],
  limit: [
    /^detectionquantitationlimitmeasuremeasurevalue$|^detectionlimitmeasurea$/,
    /^((reporting|method)?detection|reporting)limit$|^(rl|mdl|dl|lod|lor|loq|pql|eql|rptlevva)$/,
  ],
  limitUnit: [/^detection(quantitation)?limit(measure)*unit(code|a)?$/],
  detected: [/^detect(ed|flag)?(yn)?$/],
  censored: [/^(nondetect(ed)?|censored|belowdetection(limit)?|bdl|nd)(flag)?$/],
  status: [/^result(measure)?status(identifier)?$/],
};
/** There may be several of these. */
const FLAGS =
  /detectioncondition|qualifiers?(code|notation)?$|^(result|lab|detection|value)?(flags?|qual|q|prefix|sign|operator|remark(cd|code)?)$/;
const ACTIVITY = /^(activity){1,2}id(entifier)?$/;
const SAMPLE_KEYS = [
  /^(client|field|sys|customer)?sample(id|identifier|name|no|number|code|ref)?$/,
  /^lab(oratory)?(sample)?(id|no|number|code)$/,
  /^(monitoring)?(site|station|well|location|loc|bore(hole)?|(sample)?sampl(e|ing)point)(id|identifier|name|no|number|code|notation)?$/,
  /^(id|name)$/,
];
/** These tell apart the samples of one name. */
const OCCASION =
  /^(activitystart|(sample)?sampl(e|ed|ing)|collect(ed|ion))?(date|time|datetime|dt|tm|depth(m|ft)?|year)(sampled|collected)?$|^(sampled|collected)$/;
const FRACTIONS: [RegExp, string][] = [
  [/^(d|f|y|yes|true|diss|dissolved|filtered\b.*|filterable|soluble)$/i, "dissolved"],
  [/^(t|no|false|tot|total|unfiltered\b.*|(total )?recoverable)$/i, "total"],
  [/^(n|na|n\/a|none|-*)$/i, ""],
];
const MIN_COLUMNS = 3;
const NOT_WATER = /sediment|soil|tissue|biolog|habitat|^air$|solid|sludge/i;

/** `commonUnit` is that in the header of the values, as in "Result (mg/L)". */
type Roles = Partial<Record<keyof typeof ROLES, number>> & { flags: number[]; commonUnit?: string };

interface Result {
  /** The header without the unit. */
  name: string;
  unit: string;
  cell: string;
}

interface Gathered extends SampleRow {
  notes: string[];
  /** By header. */
  results: Map<string, string>;
  /** Non-detects without a unit, which may stand under any. */
  undetected: string[];
}

const bare = (header: string): string => header.toLowerCase().replace(/[^\p{L}\d]/gu, "");

/** The unit of concentration in brackets at the end of a header, and the header without it. */
function splitUnit(header: string): { name: string; unit?: string } {
  const [, name, unit = ""] = /^([^([]*)[([]([^)\]]{1,40})[)\]]$/.exec(header) ?? [];
  return takeUnit(normalise(unit)).unit ? { name, unit } : { name: header };
}

const roleName = (header: string): string => bare(splitUnit(header).name);

function find(headers: readonly string[], patterns: readonly RegExp[]): number | undefined {
  return patterns.map((pattern) => headers.findIndex((header) => pattern.test(header))).find((index) => index >= 0);
}

function rolesOf(headers: readonly string[]): Roles {
  const names = headers.map(roleName);
  const found = Object.entries(ROLES).map(([role, patterns]) => [role, find(names, patterns)]);
  return {
    ...Object.fromEntries(found),
    flags: names.flatMap((name, i) => (FLAGS.test(name) ? i : [])),
    commonUnit: splitUnit(headers[find(names, ROLES.value) ?? -1] ?? "").unit,
  };
}

/** The columns without a role in which a "<" stands alone: they hold flags, whatever their headers are. */
function signColumns(table: Table, roles: Roles): number[] {
  const found = new Set<number>();
  for (const { cells } of table.rows()) for (const [i, cell] of cells.entries()) if (isLoneSign(cell)) found.add(i);
  return [...found].filter((i) => i < table.headers.length && !Object.values(roles).flat().includes(i));
}

/** Whether these are the headers of a table with one result in each row. */
export function isLongHeader(headers: readonly string[]): boolean {
  const names = headers.map(roleName);
  const has = (...patterns: RegExp[]): boolean => find(names, patterns) !== undefined;
  const value = find(names, ROLES.value);
  if (value === undefined || !has(...ROLES.name, ...ROLES.code)) return false;
  // A certificate with "Result" above each of its samples has those in columns.
  if (names.lastIndexOf(names[value]) !== value || names.filter(Boolean).length < MIN_COLUMNS) return false;
  return !headers.some((header) => readHeading(header).kind === "pH");
}

function cellOf({ cells }: Row, roles: Roles): string {
  const at = (index?: number): string => cells[index ?? -1] ?? "";
  const [value, flags] = [unqualified(at(roles.value)), roles.flags.map(at)];
  flags.push(flagOfAnswer(at(roles.detected), "detected"), flagOfAnswer(at(roles.censored), "censored"));
  const cell = flags.reduce(flagged, flagged(value, value));
  return cell === "n.d." && /^[\d.,]/.test(at(roles.limit)) ? `<${at(roles.limit)}` : cell;
}

/** Whether a name may be that of a concentration, and has no unit of its own. */
function needsUnit(name: string): boolean {
  const heading = readHeading(name);
  if (heading.kind === "analyte") return !heading.unit;
  return heading.kind === "other" && !heading.unit && !potentialColumn(name, 0) && !conductanceColumn(name, 0);
}

function resultOf(row: Row, roles: Roles): Result {
  const at = (index?: number): string => (row.cells[index ?? -1] ?? "").replace(/^(NA|None)$/, "");
  const code = `p${at(roles.code).replace(/^p/i, "").padStart(5, "0")}`;
  const [coded, cell] = [headerOfCode(code), cellOf(row, roles)];
  if (!at(roles.name)) return { name: coded ?? code, unit: "", cell };
  const fraction = FRACTIONS.find(([pattern]) => pattern.test(at(roles.fraction)))?.[1] ?? at(roles.fraction);
  const { kind } = readHeading(at(roles.name));
  const words = [
    at(roles.name),
    NOT_WATER.test(at(roles.medium)) ? at(roles.medium) : "",
    kind === "pH" || kind === "temperature" ? "" : fraction,
    /\b(lab|field|SHE)\b/.exec(coded ?? "")?.[0],
  ];
  const basis = at(roles.basis).replace(/^(?!as )(?=.)/i, "as ");
  // The limit's unit is that of the cell only where the limit stands in for the value.
  const stated = (at(roles.value) ? at(roles.unit) : "") || at(roles.limitUnit) || at(roles.unit);
  const unit = stated || (roles.commonUnit && needsUnit(at(roles.name)) ? roles.commonUnit : "");
  const isStated =
    !basis || bare(at(roles.name) + unit).includes(bare(basis)) || bare(unit).endsWith(bare(basis).slice(2));
  const name = [words.filter(Boolean).join(", "), isStated ? "" : basis].join(" ").trim();
  return { name, unit: kind === "pH" ? "" : unit, cell };
}

function isRejected({ cells }: Row, { status, flags }: Roles): boolean {
  return /^reject/i.test(cells[status ?? -1] ?? "") || flags.some((index) => cells[index] === "R");
}

/** The columns that together name a sample. */
function keyColumns({ headers, at }: Table, roles: Roles, faults: Faults, wanted: readonly string[] = []): number[] {
  if (wanted.length) {
    return wanted.map((name) => {
      const index = headers.findIndex((header) => sameHeader(header, name));
      if (index >= 0) return index;
      throw new InputError("USAGE", `There is no column ${quote(name)} to name the samples. ${suggest(name, headers)}`);
    });
  }
  const names = headers.map(bare);
  const activity = find(names, [ACTIVITY]);
  if (activity !== undefined) return [activity];
  const occasions = names.flatMap((name, i) => (OCCASION.test(name) ? i : []));
  const key = find(names, SAMPLE_KEYS);
  if (key !== undefined) return [key, ...occasions];
  const taken = Object.values(roles).flat();
  const other = headers.findIndex((header, i) => header && !taken.includes(i) && !occasions.includes(i));
  if (other < 0) return occasions;
  const guess = [other, ...occasions];
  const detail =
    "Each row holds one result, but no column is known to name its sample. Add --key HEADER, once for each column that does.";
  faults.errors.push(
    new Question(
      "MISSING_COLUMN",
      detail,
      at,
      guess.flatMap((index) => ["--key", headers[index]]),
    ),
  );
  return guess;
}

class Pivot {
  readonly samples = new Map<string, Gathered>();
  /** The name in each header of a result. */
  readonly names = new Map<string, string>();
  /** The columns that differ within some sample, and so describe results. */
  readonly varying = new Set<number>();

  constructor(
    private readonly table: Table,
    private readonly roles: Roles,
    private readonly keys: readonly number[],
  ) {}

  add(row: Row): void {
    const { line, cells } = row;
    const key = this.keys.map((index) => cells[index] ?? "").join("\n");
    const sample: Gathered = this.samples.get(key) ?? { line, cells, notes: [], results: new Map(), undetected: [] };
    this.samples.set(key, sample);
    const isWide = cells.findLastIndex(Boolean) >= this.table.headers.length;
    if (row.fault || isWide) {
      sample.fault ??= `Line ${line}: ${row.fault ?? "The row has more cells than headers. Put quotes round any cell that holds the separator."}`;
      return;
    }
    const result = resultOf(row, this.roles);
    if (isBlank(result.cell)) return;
    if (this.keys.length && !key.trim()) sample.fault ??= `The result on line ${line} names no sample.`;
    for (const [i, cell] of cells.entries()) if (cell !== (sample.cells[i] ?? "")) this.varying.add(i);
    if (!isRejected(row, this.roles)) this.place(sample, result);
    else if (isKnown(result.name)) sample.notes.push(`The rejected result for ${quote(result.name)} is not used.`);
  }

  private place(sample: Gathered, { name, unit, cell }: Result): void {
    if (!unit && isNoneFound(cell) && this.roles.unit !== undefined) {
      sample.undetected.push(name);
      return;
    }
    // "mg/l" and "mg/L" are one unit, but "mM" and "mm" are not.
    const header = withUnit(name, unit.replace(/\/l\b/, "/L"));
    if (this.names.set(header, name).size > MAX_COLUMNS) {
      const detail = `The table has more than ${MAX_COLUMNS} kinds of result. Remove those that are not needed.`;
      throw new InputError("LIMIT", detail, this.table.at);
    }
    const earlier = sample.results.get(header);
    if (earlier === undefined) sample.results.set(header, cell);
    else if (earlier !== cell && Number(earlier) !== Number(cell) && isKnown(header)) {
      const cause = `${quote(header)} is given as both ${earlier} and ${cell}: the first is used.`;
      sample.notes.push(`${cause} If these are two samples, add --key for each column that tells them apart.`);
    }
  }

  placeUndetected(): void {
    const headers = new Map([...this.names].map(([header, name]) => [name, header]));
    for (const sample of this.samples.values()) {
      for (const name of sample.undetected) {
        const header = headers.get(name) ?? withUnit(name, "mmol/L");
        this.names.set(header, name);
        if (!sample.results.has(header)) sample.results.set(header, "n.d.");
      }
    }
  }
}

/** Many agencies file the readings of a visit and its bottles as separate activities. */
function splitVisits(headers: readonly string[], keys: readonly number[], { samples, names }: Pivot): string[] {
  const visit = [/^(monitoring)?locationidentifier$/, /^activitystartdate$/].flatMap(
    (pattern) => find(headers.map(bare), [pattern]) ?? [],
  );
  if (visit.length < 2 || keys.includes(visit[0])) return [];
  const pH = [...names.keys()].filter((header) => readHeading(header).kind === "pH");
  const visits = (hasPH: boolean): string[] =>
    [...samples.values()]
      .filter(({ results }) => pH.some((header) => results.has(header)) === hasPH)
      .map(({ cells }) => visit.map((index) => cells[index]).join("\n"));
  const measured = new Set(visits(true));
  if (!visits(false).some((one) => measured.has(one))) return [];
  const options = visit.map((index) => `--key ${headers[index]}`).join(" ");
  return [`Some samples have no pH, while another of the same place and day has one. To join them, add ${options}.`];
}

/** The key comes first, then whatever else is the same for all of a sample's results, then the results. */
export function samplesOfLong(table: Table, faults: Faults, wantedKeys?: readonly string[]): Table {
  const roles = rolesOf(table.headers);
  const signs = signColumns(table, roles);
  roles.flags.push(...signs);
  const keys = keyColumns(table, roles, faults, wantedKeys);
  const pivot = new Pivot(table, roles, keys);
  for (const row of table.rows()) pivot.add(row);
  pivot.placeUndetected();

  const samples = [...pivot.samples.values()];
  const taken = [...Object.values(roles).flat(), ...keys];
  const describes = (i: number) => !taken.includes(i) && !pivot.varying.has(i) && samples.some(({ cells }) => cells[i]);
  const kept = [...keys, ...[...table.headers.keys()].filter(describes)];
  const [own, results] = [kept.map((index) => table.headers[index]), [...pivot.names.keys()]];
  return {
    ...table,
    headers: [...own, ...results],
    names: [...own, ...pivot.names.values()],
    layout: "results",
    labels: keys.length,
    warnings: [
      ...signs.map(
        (i) => `A "<" under ${quote(table.headers[i])} is taken to mark a result below its detection limit.`,
      ),
      ...splitVisits(table.headers, keys, pivot),
    ],
    *rows() {
      for (const { line, cells, fault, notes, results: found } of samples) {
        const values = results.map((header) => found.get(header) ?? "");
        yield { line, fault, notes, cells: [...kept.map((index) => cells[index] ?? ""), ...values] };
      }
    },
  };
}
