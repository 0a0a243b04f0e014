import { platform } from "../platform/node.js";
import { InputError, type Location } from "../problem/errors.js";
import { LIMITS, tooLarge } from "../problem/limits.js";
import { decodeText } from "./text.js";

/** Files held in memory, by name. */
export type FileContents = Readonly<Record<string, string | Uint8Array>>;

/** The one way in which readers reach files. */
export interface Files {
  /** Rejects with an InputError, placed at `at` if given; its code is FILE_NOT_FOUND if there is no such file. */
  read(location: string, at?: Location): Promise<Uint8Array>;
  /** Where `name` is, taken relative to the file `from`. */
  resolve(name: string, from: string): string;
}

const CAUSES: Readonly<Record<string, string>> = {
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
};

function notFound(location: string, remedy: string, at: Location = { file: location }): InputError {
  return new InputError("FILE_NOT_FOUND", `There is no file "${location}". ${remedy}`, at);
}

export function unreadable(location: string, error: unknown, at?: Location): InputError {
  if (error instanceof InputError) return error;
  const { code = "", message } = error as { code?: string; message: string };
  if (code === "ENOENT" || code === "ENOTDIR") {
    return notFound(location, at ? "A name is taken relative to the file that holds it." : "Check its name.", at);
  }
  const detail = `"${location}" cannot be read: ${CAUSES[code] ?? message}.`;
  return new InputError("FILE_UNREADABLE", detail, at ?? { file: location });
}

/** Names written on Windows work everywhere. */
function forwardSlashes(name: string): string {
  return name.replaceAll("\\", "/");
}

const platformFiles: Files = {
  read: (location, at) =>
    platform.read(location, LIMITS.fileBytes).catch((error) => Promise.reject(unreadable(location, error, at))),
  resolve(name, from) {
    try {
      return platform.resolve(forwardSlashes(name), from);
    } catch (error) {
      throw unreadable(name, error, { file: from });
    }
  },
};

function tidy(path: string): string {
  const parts: string[] = [];
  for (const part of forwardSlashes(path).split("/")) {
    if (part === ".." && parts.length && parts.at(-1) !== "..") parts.pop();
    else if (part && part !== ".") parts.push(part);
  }
  return parts.join("/");
}

function memoryFiles(contents: FileContents): Files {
  const names = new Map(Object.keys(contents).map((name) => [tidy(name), name]));
  // Files dropped on a page have lost their folders.
  const find = (path: string): string | undefined =>
    names.get(path) ?? names.get(path.slice(path.lastIndexOf("/") + 1));
  return {
    async read(location, at) {
      const name = find(tidy(location));
      if (name === undefined) throw notFound(location, `The files given are: ${[...names.values()].join(", ")}.`, at);
      const content = contents[name];
      if (content.length > LIMITS.fileBytes) throw tooLarge(location, LIMITS.fileBytes);
      return typeof content === "string" ? new TextEncoder().encode(content) : content;
    },
    resolve(name, from) {
      const path = tidy(`${from}/../${name}`);
      return find(path) ?? path;
    },
  };
}

/** Paths and URLs; or, given `contents`, those files and nothing else. */
export function createFiles(contents?: FileContents): Files {
  return contents ? memoryFiles(contents) : platformFiles;
}

/** The decoded text of a file; `at` is where it was named. */
export async function readText(files: Files, location: string, at?: Location): Promise<string> {
  return decodeText(await files.read(location, at), location);
}

/** The first of `names` that lies beside the file `from`, if any does. */
export async function readBeside(
  files: Files,
  names: readonly string[],
  from: string,
): Promise<{ file: string; text: string } | undefined> {
  for (const name of names) {
    const file = files.resolve(name, from);
    try {
      return { file, text: await readText(files, file) };
    } catch (error) {
      if (!(error instanceof InputError && error.code === "FILE_NOT_FOUND")) throw error;
    }
  }
  return undefined;
}
