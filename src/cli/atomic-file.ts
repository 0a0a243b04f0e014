// Files that are replaced whole or not at all.
import { randomUUID } from "node:crypto";
import {
  closeSync,
  copyFileSync,
  existsSync,
  fsyncSync,
  linkSync,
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

export const INTACT = "What was there before is intact.";
const NO_PERMISSION = "permission is denied. Choose another place, or change the permissions";
const NOT_A_FOLDER = "part of that path is a file, not a folder. Choose another place";
/** Causes that lie in the path that was given, and so count as bad usage. */
const BAD_PATHS: Record<string, string> = {
  EACCES: NO_PERMISSION,
  EPERM: "permission is denied, or another program has it open. Close it there, or choose another place",
  EBUSY: "another program has it open. Close it there, or choose another place",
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

/** A file could not be written. Unless `outcome` says otherwise, nothing was changed. */
export class WriteError extends Error {
  override readonly name = "WriteError";
  readonly badPath: boolean;
  override readonly cause: { code: string; message: string };

  constructor(
    readonly path: string,
    { code = "", message }: Pick<NodeJS.ErrnoException, "code" | "message">,
    readonly outcome: string = INTACT,
  ) {
    super(`CANNOT_WRITE at ${path}: ${BAD_PATHS[code] ?? NO_ROOM[code] ?? message}. ${outcome}`);
    this.cause = { code, message };
    this.badPath = code in BAD_PATHS;
  }
}

/** Runs file-system `work`, and turns its failure into a `WriteError` about `path`. */
export function writing<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw new WriteError(path, error as NodeJS.ErrnoException);
  }
}

const temporaryBeside = (path: string): string => join(dirname(path), `.cheproo-${randomUUID()}.tmp`);

/** Takes text piece by piece under a temporary name, and gets its real name from `commitAll`. Makes its folder. */
export class AtomicFile {
  readonly temporary: string;
  private descriptor?: number;
  private buffer = "";

  constructor(readonly path: string) {
    this.temporary = temporaryBeside(path);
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

  writeBytes(bytes: Uint8Array): void {
    if (this.buffer) this.flush();
    writing(this.path, () => writeFileSync(this.descriptor as number, bytes));
  }

  /** Puts everything on the disk, so that `commitAll` needs no more room. */
  finish(): void {
    const descriptor = this.descriptor;
    if (descriptor === undefined) return;
    this.flush();
    writing(this.path, () => fsyncSync(descriptor));
    this.descriptor = undefined;
    writing(this.path, () => closeSync(descriptor));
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

/** A second name for the file at `path`, if there is one, by which it can be put back. */
function keep(path: string): string | undefined {
  if (!existsSync(path)) return undefined;
  const kept = temporaryBeside(path);
  try {
    // Windows would not let go of a link to a file that another program holds, and this finds such a file.
    closeSync(openSync(path, "r+"));
    linkSync(path, kept);
  } catch {
    copyFileSync(path, kept);
  }
  return kept;
}

interface Move {
  from: string;
  to: string;
  /** What `to` held before. */
  kept?: string;
}

/** Takes back the moves, and says in what state that leaves the files. What cannot be put back stays kept. */
function undo(moves: readonly Move[]): string {
  const stuck = moves.flatMap((move) => {
    const { from, to, kept } = move;
    try {
      if (!kept || to === `${from}.old`) renameSync(to, from);
      if (kept) renameSync(kept, to);
      return [];
    } catch {
      move.kept = undefined;
      return kept ? `${to} (the earlier one is ${kept})` : to;
    }
  });
  return stuck.length ? `Old and new files are now mixed. These are new: ${stuck.join(", ")}.` : INTACT;
}

/** Gives the files their names, and renames each of `stale` to end in `.old`. If one step fails, all are undone. */
export function commitAll(files: readonly AtomicFile[], stale: readonly string[] = []): void {
  for (const file of files) file.finish();
  const moves: Move[] = [
    ...stale.map((path) => ({ from: path, to: `${path}.old` })),
    ...files.map(({ temporary, path }) => ({ from: temporary, to: path })),
  ];
  let done = 0;
  try {
    for (const move of moves) {
      if (done < moves.length - 1) move.kept = keep(move.to);
      renameSync(move.from, move.to);
      done++;
    }
  } catch (error) {
    throw new WriteError(stale[done] ?? moves[done].to, error as Error, undo(moves.slice(0, done)));
  } finally {
    for (const { kept } of moves) if (kept) rmSync(kept, { force: true });
  }
}

/** A file's text, whole or in pieces. */
export type Content = string | Iterable<string>;

/** Replaces a set of files, by path, and sets the `stale` ones aside. None of them changes unless all can. */
export function writeAllAtomic(
  contents: Iterable<readonly [path: string, content: Content]>,
  stale: readonly string[] = [],
): void {
  const files: AtomicFile[] = [];
  try {
    for (const [path, content] of contents) {
      const file = new AtomicFile(path);
      files.push(file);
      for (const piece of typeof content === "string" ? [content] : content) file.write(piece);
      file.finish();
    }
    commitAll(files, stale);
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
