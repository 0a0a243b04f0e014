// The command of cheproo that an input stands for, and its options.
import { DIAGRAM_FLAGS } from "../diagram/flags.js";
import { type Flag, type FlagValues, flagKey } from "../problem/flags.js";
import { SHEET_FLAGS } from "../sheet/flags.js";
import { databasesIn, kindOf } from "./file-kinds.js";
import type { Input } from "./input.js";

export type Task = "problem" | "phreeqc" | "sheet" | "diagram";

/** On the command line it is the diagram's argument. */
export const ELEMENT: Flag = {
  name: "element",
  value: "Fe",
  help: "an element such as Fe, or one valence state such as Fe(3)",
};

export function taskOf({ main, files, diagram }: Input): Task {
  return diagram ? "diagram" : (kindOf(main, files[main] ?? "") ?? "problem");
}

/** A database among the files is the usual one. */
export function databaseFlag(input: Input): Flag & { choices: string[] } {
  const choices = [...databasesIn(input).reverse(), "dilute", "brine"];
  return { name: "database", value: "name", help: "a built-in database, or one that you have added", choices };
}

export function databaseName(input: Input): string {
  const { choices } = databaseFlag(input);
  return choices.find((name) => name === input.flags?.database) ?? choices[0];
}

/** The values that the input gives to `flags`, each of the type that its flag takes. */
export function valuesOf(flags: readonly Flag[], input: Input): FlagValues {
  const entries = flags.flatMap((flag) => {
    const value = input.flags?.[flagKey(flag)];
    if (value === undefined || (flag.choices && !flag.choices.includes(String(value)))) return [];
    return [[flagKey(flag), flag.repeats ? [value].flat().map(String) : !flag.value || String(value)]];
  });
  return Object.fromEntries(entries);
}

/** As a POSIX shell reads it. Double quotes, where they suffice, serve on Windows as well. */
function quoted(word: string): string {
  if (/^[\w./:=+-]+$/.test(word)) return word;
  return /["$`\\!]/.test(word) ? `'${word.replaceAll("'", "'\\''")}'` : `"${word}"`;
}

function wordsOf(flags: readonly Flag[], input: Input): string[] {
  const values = valuesOf(flags, input);
  return flags.flatMap((flag) =>
    [values[flagKey(flag)] ?? []]
      .flat()
      .flatMap((value) => (flag.value ? [`--${flag.name}`, String(value)] : `--${flag.name}`)),
  );
}

/** What gives the same results in a terminal. */
export function commandLine(input: Input): string {
  const { main } = input;
  const [database, ofSheet] = [["--database", databaseName(input)], wordsOf(SHEET_FLAGS, input)];
  const samples = main ? ["--samples", main, ...ofSheet] : [];
  const words: Record<Task, string[]> = {
    problem: ["run", main],
    phreeqc: ["run", main],
    sheet: ["speciate", main, ...database, ...ofSheet],
    diagram: ["diagram", String(input.flags?.element ?? ""), ...database, ...wordsOf(DIAGRAM_FLAGS, input), ...samples],
  };
  return ["cheproo", ...words[taskOf(input)].map(quoted)].join(" ");
}
