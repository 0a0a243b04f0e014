// Where a database says something, for errors and warnings that name the line.
import { InputError, type Location } from "../problem/errors.js";

/** A line, or a part of one between semicolons, without its comment. */
export interface Statement extends Location {
  text: string;
  /** With the spaces before it: the tabs of a spreadsheet tell its columns apart. */
  raw?: string;
}

export function place({ file, line }: Location): Location {
  return { file, line };
}

export function syntaxError(detail: string, at: Location): InputError {
  return new InputError("DATABASE_SYNTAX", detail, place(at));
}

export function unsupported(detail: string, at: Location): InputError {
  return new InputError("UNSUPPORTED", detail, place(at));
}

/** A warning about a line of a database. */
export function caution(detail: string, { file, line }: Location): string {
  return `${file.replace(/.*[\\/]/, "")}:${line}: ${detail}`;
}

/** Input text, short enough for a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 70 ? `${text.slice(0, 70)}…` : text);
}
