// Reads what is dropped on the page: text files, workbooks and archives.
import { encodingOf } from "../formats/rows.js";
import { decodeText } from "../formats/text.js";
import { toBase64 } from "../platform/base64.js";
import { InputError } from "../problem/errors.js";
import { LIMITS, tooLarge } from "../problem/limits.js";
import { type Entry, INSTRUCTIONS, MANIFEST, MANIFEST_VERSION, readArchive } from "./archive.js";
import { kindOf, WORKBOOK } from "./file-kinds.js";
import { type Input, readInput } from "./input.js";

export interface Dropped {
  files: Record<string, string>;
  binary: string[];
  /** Why each of the other files was not added. */
  refused: string[];
  /** The input that the files make up, if they are those of an archive that the page saved. */
  whole?: Input;
}

/** An archive's results may be far larger than any input. */
const MAX_ARCHIVE_BYTES = 32 * LIMITS.fileBytes;

async function entriesOf(file: File): Promise<Entry[]> {
  const isArchive = /\.zip$/i.test(file.name);
  const limit = isArchive ? MAX_ARCHIVE_BYTES : LIMITS.fileBytes;
  if (file.size > limit) throw tooLarge(file.name, limit);
  const buffer = await file.arrayBuffer().catch(() => {
    throw new InputError("FILE_UNREADABLE", "It cannot be read. If it is a folder, drop the files in it.", {
      file: file.name,
    });
  });
  const bytes = new Uint8Array(buffer);
  return isArchive ? readArchive(bytes, file.name) : [[file.name, bytes]];
}

/** A sheet's encoding is found as `cheproo speciate` finds it. */
function textOf([name, bytes]: Entry): string {
  const text = decodeText(bytes, name);
  if (kindOf(name, text) !== "sheet") return text;
  return new TextDecoder(encodingOf(() => [bytes])).decode(bytes).replace(/\r\r?\n|\r/g, "\n");
}

function wholeOf({ files: all, binary }: Dropped): Input | undefined {
  const { [MANIFEST]: manifest, [INSTRUCTIONS]: _, ...files } = all;
  try {
    const { version, ...rest } = JSON.parse(manifest);
    return version === MANIFEST_VERSION ? readInput({ ...rest, files, binary }) : undefined;
  } catch {
    return undefined;
  }
}

export async function readDropped(files: readonly File[]): Promise<Dropped> {
  const dropped: Dropped = { files: {}, binary: [], refused: [] };
  const refuse = (error: unknown): never[] => {
    if (!(error instanceof InputError)) throw error;
    dropped.refused.push(`${error.at?.file} was not added. ${error.detail}`);
    return [];
  };
  const entries = await Promise.all(files.map((file) => entriesOf(file).catch(refuse)));
  for (const [name, bytes] of entries.flat()) {
    const isWorkbook = WORKBOOK.test(name) && bytes.includes(0);
    try {
      dropped.files[name] = isWorkbook ? toBase64(bytes) : textOf([name, bytes]);
      if (isWorkbook) dropped.binary.push(name);
    } catch (error) {
      refuse(error);
    }
  }
  return { ...dropped, whole: wholeOf(dropped) };
}
