// Tells the files that can be run from those that serve them.
import { isPhreeqcInput } from "../phreeqc/input/recognise.js";

/** An input may define species too, but only a database defines water itself. */
export function isPhreeqcDatabase(text: string): boolean {
  return /^[ \t]*H2O[ \t]*=[ \t]*\+?[ \t]*(1\.?0*[ \t]*)?H2O[ \t]*($|[;#])/m.test(text);
}

function isIncluded(name: string, files: Readonly<Record<string, string>>): boolean {
  const names = Object.values(files).flatMap((text) => [...text.matchAll(/^[ \t]*include\$[ \t]+([^\n;#]*)/gim)]);
  return names.some(([, path]) => path.trim().split(/[\\/]/).at(-1) === name);
}

/** Whether a file can be run, rather than being a database, or a system or a part of an input that another names. */
export function isProblem(name: string, files: Readonly<Record<string, string>>): boolean {
  const text = files[name];
  if (isPhreeqcInput(text, name)) return !isPhreeqcDatabase(text) && !isIncluded(name, files);
  // RETRASO's gen.inp and gri.inp hold flow and the grid, which are not read.
  return /(?<!gen|gri)\.inp$/i.test(name) || /<cheproo[\s>]/i.test(text);
}
