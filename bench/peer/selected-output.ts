// Reads PHREEQC's selected output, and compares two rows of it.

/** The numbers of one row, by PHREEQC's headings. */
export type Row = ReadonlyMap<string, number>;

export interface Difference {
  heading: string;
  ours: number;
  theirs: number;
}

const RELATIVE_TOLERANCE = 0.01;
const LOG_TOLERANCE = 0.01;
/** mol/kgw. PHREEQC drops an element below this total, so smaller amounts are compared by their activities alone. */
const LEAST_AMOUNT = 1e-25;
/** Smaller activities underflow in a double. */
const LEAST_LOG_ACTIVITY = -300;
/** PHREEQC writes −999.999 for the logarithm of what is absent. */
const ABSENT_LOG = -999.999;

export function cellsOf(text: string): string[][] {
  const lines = text.split("\n").filter((line) => line.trim());
  return lines.map((line) => line.trimEnd().split("\t")).map((cells) => cells.map((cell) => cell.trim()));
}

/** The rows of a selected output. The amount of an equilibrium phase is headed `moles_NAME`, for Fe may be an element too. */
export function parseSelectedOutput(text: string): Row[] {
  const [written, ...rows] = cellsOf(text);
  const headings = written.map((heading, k) => (written[k + 1] === `d_${heading}` ? `moles_${heading}` : heading));
  return rows.map((cells) => new Map(headings.map((heading, k) => [heading, Number(cells[k])])));
}

function isLogarithm(heading: string): boolean {
  return /^(pH$|pe$|la_|si_)/.test(heading);
}

/** The logarithm as PHREEQC writes it. */
export function orAbsent(logarithm: number): number {
  return Number.isFinite(logarithm) ? logarithm : ABSENT_LOG;
}

/** Within 1 %, or within 0.01 for pH, pe, a log activity or a saturation index. A missing value agrees with nothing. */
export function agree(heading: string, a: number, b: number): boolean {
  const gap = Math.abs(a - b);
  if (heading.startsWith("la_") && Math.max(a, b) < LEAST_LOG_ACTIVITY) return true;
  if (isLogarithm(heading)) return gap <= LOG_TOLERANCE;
  return gap <= RELATIVE_TOLERANCE * Math.max(Math.abs(a), Math.abs(b)) + LEAST_AMOUNT;
}

/** Where `theirs` does not bear out a value of `ours`. */
export function differences(ours: Row, theirs: Row): Difference[] {
  return [...ours]
    .map(([heading, value]) => ({ heading, ours: value, theirs: theirs.get(heading) ?? Number.NaN }))
    .filter(({ heading, ours, theirs }) => !agree(heading, ours, theirs));
}

export function describe({ heading, ours, theirs }: Difference): string {
  return `${heading} ${Number(ours.toPrecision(5))} (PHREEQC ${Number(theirs.toPrecision(5))})`;
}
