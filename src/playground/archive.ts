// The archive of an input and its results. It runs as it unpacks, and can be dropped back on the page.
import { strToU8, unzipSync, zipSync } from "fflate";
import { InputError } from "../problem/errors.js";
import { LIMITS, tooLarge } from "../problem/limits.js";
import { commandLine, taskOf } from "./commands.js";
import { databasesIn, lastPart, REFERENCE } from "./file-kinds.js";
import { bytesOf, type Input } from "./input.js";

export type Entry = [name: string, bytes: Uint8Array];

/** What the files alone do not say: which of them runs, and with which options. */
export const MANIFEST = "playground.json";
export const INSTRUCTIONS = "how-to-run.txt";
export const MANIFEST_VERSION = 1;
const RESULTS = "results/";
const MAX_FILES = 200;
const MAX_UNPACKED_BYTES = 4 * LIMITS.fileBytes;

/** The parts of `path` from the archive's top, where `from` names it; undefined if it leads out of the archive. */
function follow(path: string, from: string = ""): string | undefined {
  if (/^([\\/]|\w+:)/.test(path)) return undefined;
  const parts = from.split("/").slice(0, -1);
  for (const part of path.split(/[\\/]/)) {
    if (part === ".." && parts.pop() === undefined) return undefined;
    if (part && part !== "." && part !== "..") parts.push(part);
  }
  return parts.join("/");
}

/** The page finds a file whatever folder the input says, and the command does not: such paths are made true. */
function withTruePaths(name: string, files: Input["files"]): string {
  const top = "../".repeat(name.split("/").length - 1);
  return files[name].replace(REFERENCE, (path) => {
    const isFound = Object.hasOwn(files, follow(path, name) ?? "");
    return isFound || !Object.hasOwn(files, lastPart(path)) ? path : top + lastPart(path);
  });
}

/** The same input, in a form that needs no more than its own folder. A name from a link may hold any path. */
export function selfContained(given: Input): Input {
  const safe = (name: string): string => follow(name) || lastPart(name);
  const moved = Object.fromEntries(Object.entries(given.files).map(([name, text]) => [safe(name), text]));
  const files = Object.fromEntries(Object.keys(moved).map((name) => [name, withTruePaths(name, moved)]));
  const input = { ...given, main: safe(given.main), files, binary: given.binary?.map(safe) };
  const database = databasesIn(input).at(-1);
  if (taskOf(input) === "phreeqc" && database && !/(^|;)[ \t]*database\b/im.test(files[input.main])) {
    files[input.main] = `DATABASE ${database}\n${files[input.main]}`;
  }
  return input;
}

export function writeArchive(given: Input, results: [name: string, text: string][] = []): Uint8Array<ArrayBuffer> {
  const input = selfContained(given);
  const { files, binary: _, ...rest } = input;
  const texts = [
    [
      INSTRUCTIONS,
      `Drop this archive on the playground, or unpack it and run this in its folder:\n\n${commandLine(input)}\n`,
    ],
    [MANIFEST, `${JSON.stringify({ version: MANIFEST_VERSION, ...rest }, undefined, 2)}\n`],
    ...results.map(([name, text]) => [RESULTS + name, text]),
  ];
  const entries = [
    ...Object.keys(files).map((name): Entry => [name, bytesOf(input, name)]),
    ...texts.map(([name, text]): Entry => [name, strToU8(text)]),
  ];
  return zipSync(Object.fromEntries(entries)) as Uint8Array<ArrayBuffer>;
}

/** An archive made from a folder holds that folder. */
function withoutCommonFolder(entries: Entry[]): Entry[] {
  const folder = /^[^/]+\//.exec(entries[0]?.[0] ?? "")?.[0];
  if (!folder || !entries.every(([name]) => name.startsWith(folder))) return entries;
  return withoutCommonFolder(entries.map(([name, bytes]) => [name.slice(folder.length), bytes]));
}

/** The input files of any zip archive: not its results, nor what a file manager hides in it. */
export function readArchive(bytes: Uint8Array, file: string): Entry[] {
  let [count, size] = [0, 0];
  const filter = ({ name, originalSize }: { name: string; originalSize: number }): boolean => {
    if (/\/$|(^|\/)(\.\w|__MACOSX\/)/.test(name) || name.replace(/^[^/]+\/(?=results\/)/, "").startsWith(RESULTS))
      return false;
    size += originalSize;
    if (originalSize > LIMITS.fileBytes) throw tooLarge(`${name} in ${file}`, LIMITS.fileBytes);
    if (size > MAX_UNPACKED_BYTES) throw tooLarge(`${file}, unpacked`, MAX_UNPACKED_BYTES);
    if (++count <= MAX_FILES) return true;
    throw new InputError("LIMIT", `The archive holds more than ${MAX_FILES} files. Add those that you need.`, { file });
  };
  try {
    const entries = withoutCommonFolder(Object.entries(unzipSync(bytes, { filter })));
    if (entries.length) return entries;
    throw new InputError("WRONG_FILE", "The archive holds no input files.", { file });
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError("FILE_UNREADABLE", "The archive is damaged or encrypted. Unpack it, and add its files.", {
      file,
    });
  }
}
