// Tells the files that can be run from those that serve them.
import { isPhreeqcInput } from "../phreeqc/input/recognise.js";
import type { Input } from "./input.js";

type Files = Readonly<Record<string, string>>;

export const WORKBOOK = /\.(xls[xmb]?|ods)$/i;
/** A path in quotes, as XML and RETRASO write it, or after one of PHREEQC's keywords. */
export const REFERENCE =
  /(?<=["'])[^"'\n<>]{1,500}(?=["'])|(?<=^[ \t]{0,99}(?:include\$|database)[ \t]{1,99})[^\s;#"]([^\n;#]*[^\s;#])?/gim;

export const lastPart = (path: string): string => path.replace(/^.*[\\/]/s, "");

/** An input may define species too, but only a database defines water itself. */
export function isPhreeqcDatabase(text: string): boolean {
  return /^[ \t]*H2O[ \t]*=[ \t]*\+?[ \t]*(1\.?0*[ \t]*)?H2O[ \t]*($|[;#])/m.test(text);
}

export const databasesIn = ({ main, files }: Input): string[] =>
  Object.keys(files).filter((name) => name !== main && isPhreeqcDatabase(files[name]));

function isNamedByAnother(name: string, files: Files): boolean {
  const others = Object.keys(files).filter((other) => other !== name && files[other].includes(lastPart(name)));
  return others.some((other) => files[other].match(REFERENCE)?.some((path) => lastPart(path) === lastPart(name)));
}

/** Whether one of the first lines has a cell that begins with pH, and the next is divided by the same sign. */
function hasColumnOfPh(text: string): boolean {
  const lines = text.slice(0, 20_000).split(/\n+/);
  return lines.some((line, k) =>
    [...",;\t|"].some(
      (sign) => lines[k + 1]?.includes(sign) && line.split(sign).some((cell) => /^[ "]*pH\b/.test(cell)),
    ),
  );
}

/** Which reader a file is for. A faulty file goes by its name, so that its own reader says what is wrong with it. */
export function kindOf(name: string, text: string): "problem" | "phreeqc" | "sheet" | undefined {
  if (/^\s*</.test(text)) return /\.(html?|svg)$/i.test(name) ? undefined : "problem";
  if (WORKBOOK.test(name) || (/\.[ct]sv$/i.test(name) && !/^[ \t]*solution_spread/im.test(text))) return "sheet";
  if (isPhreeqcInput(text, name)) return "phreeqc";
  // RETRASO's gen.inp and gri.inp hold flow and the grid, which are not read. Its files begin with a title in quotes.
  if (/\.inp$/i.test(name)) return /(gen|gri)\.inp$/i.test(name) ? undefined : "problem";
  if (!/^\s*['‘’“]/.test(text) && hasColumnOfPh(text)) return "sheet";
  if (/\.(pqi|phr|phrq)$/i.test(name)) return "phreeqc";
  return /\.xml$/i.test(name) ? "problem" : undefined;
}

/** Whether a file can be run, rather than being a database, or a system or a part of an input that another names. */
export function isRunnable(name: string, files: Files): boolean {
  const text = files[name];
  if (/^\s*</.test(text) && /<cheproo[\s>]/i.test(text)) return true;
  if (/^\s*(<[?!][^>]*>\s*)*<chemicalsystem[\s/>]/i.test(text) || isPhreeqcDatabase(text)) return false;
  return kindOf(name, text) !== undefined && !isNamedByAnother(name, files);
}

/** Of files that come together, the one to run: a problem before a sheet. */
export function firstToRun(names: readonly string[], files: Files): string | undefined {
  const runnable = names.filter((name) => isRunnable(name, files));
  return runnable.find((name) => kindOf(name, files[name]) !== "sheet") ?? runnable[0];
}
