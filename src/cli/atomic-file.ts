// Files that are replaced whole or not at all.
import { randomUUID } from "node:crypto";
import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { InputError } from "../problem/errors.js";

const BUFFER_CHARACTERS = 1 << 16;

const NO_PERMISSION = "permission is denied. Choose another place, or change the permissions";
const NOT_A_FOLDER = "part of that path is a file, not a folder. Choose another place";
/** Causes that lie in the path that was given, and so count as bad usage. */
const BAD_PATHS: Record<string, string> = {
  EACCES: NO_PERMISSION,
  EPERM: NO_PERMISSION,
  EROFS: "the disk is read-only. Choose another place",
  EEXIST: NOT_A_FOLDER,
  ENOTDIR: NOT_A_FOLDER,
  EISDIR: "it is a folder or a device, not a file. Choose another name",
  ENOENT: "its folder does not exist. Choose another place",
  ENAMETOOLONG: "the name is too long. Choose another",
};
const NO_ROOM: Record<string, string> = {
  ENOSPC: "the disk is full. Free some space, or choose another place",
  EDQUOT: "your disk quota is used up. Free some space, or choose another place",
  EFBIG: "it would be larger than this system allows. Raise the limit, or ask for fewer columns",
};

/** A file could not be written. Whatever had its name before is still whole. */
export class WriteError extends Error {
  override readonly name = "WriteError";
  readonly badPath: boolean;

  constructor(path: string, { code = "", message }: Pick<NodeJS.ErrnoException, "code" | "message">) {
    super(`CANNOT_WRITE at ${path}: ${BAD_PATHS[code] ?? NO_ROOM[code] ?? message}. What was there before is intact.`);
    this.badPath = code in BAD_PATHS;
  }
}

/** Runs file-system `work`, and turns its failure into a `WriteError` about `path`. */
function writing<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw new WriteError(path, error as NodeJS.ErrnoException);
  }
}

/** Takes text piece by piece under a temporary name, and gets its real name on `commit`. Makes its folder. */
export class AtomicFile {
  private readonly temporary: string;
  private descriptor?: number;
  private buffer = "";

  constructor(readonly path: string) {
    this.temporary = join(dirname(path), `.cheproo-${randomUUID()}.tmp`);
    this.descriptor = writing(path, () => {
      if (statSync(path, { throwIfNoEntry: false })?.isFile() === false) throw { code: "EISDIR" };
      mkdirSync(dirname(path), { recursive: true });
      return openSync(this.temporary, "wx");
    });
  }

  write(text: string): void {
    this.buffer += text;
    if (this.buffer.length >= BUFFER_CHARACTERS) this.flush();
  }

  /** Puts everything on the disk, so that `commit` needs no more room. */
  finish(): void {
    const descriptor = this.descriptor;
    if (descriptor === undefined) return;
    this.flush();
    writing(this.path, () => fsyncSync(descriptor));
    this.descriptor = undefined;
    writing(this.path, () => closeSync(descriptor));
  }

  commit(): void {
    this.finish();
    writing(this.path, () => renameSync(this.temporary, this.path));
  }

  /** Drops what was not committed. Call it in a `finally`. */
  discard(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
    rmSync(this.temporary, { force: true });
  }

  private flush(): void {
    writing(this.path, () => writeFileSync(this.descriptor as number, this.buffer));
    this.buffer = "";
  }
}

/** A file's text, whole or in pieces. */
export type Content = string | Iterable<string>;

/** Replaces a set of files, by path. None of them changes unless all could be written. */
export function writeAllAtomic(contents: Iterable<readonly [path: string, content: Content]>): void {
  const files: AtomicFile[] = [];
  try {
    for (const [path, content] of contents) {
      const file = new AtomicFile(path);
      files.push(file);
      for (const piece of typeof content === "string" ? [content] : content) file.write(piece);
      file.finish();
    }
    for (const file of files) file.commit();
  } finally {
    for (const file of files) file.discard();
  }
}

export function writeAtomic(path: string, content: Content): void {
  writeAllAtomic([[path, content]]);
}

/** Fails now, and not after a long calculation, if `path` cannot be written. */
export function checkWritable(path: string): void {
  new AtomicFile(path).discard();
}

/** Renames a file that is out of date, if it is there, so that it cannot pass for a new one. */
export function setAside(path: string): void {
  try {
    renameSync(path, `${path}.old`);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ENOENT") throw new WriteError(`${path}.old`, error as Error);
  }
}

function identity(path: string): string | undefined {
  return existsSync(path) ? realpathSync.native(path) : undefined;
}

/** Refuses an output that is one of the command's own `inputs`, under any name. */
export function refuseToOverwrite(path: string, inputs: readonly string[]): void {
  const target = identity(path);
  if (target === undefined || !inputs.some((input) => identity(input) === target)) return;
  throw new InputError("USAGE", "This is an input, and would be written over. Choose another place.", { file: path });
}
