// Work that is kept in the browser's storage, an item for each piece. docs/browser.md gives the format.
import { type Input, readInput } from "./input.js";

export interface Work {
  id: string;
  /** When it was last written, in milliseconds since 1970. */
  changed: number;
  /** The example that it began as, or empty. */
  example: string;
  input: Input;
  /** What it began as: an example, a link, or files of the user's own. */
  original: Input;
}

const PREFIX = "cheproo-work:";
const VERSION = 1;

type Items = Pick<Storage, "getItem" | "setItem" | "removeItem" | "key" | "length">;

/** A browser may forbid storage, or run out of it. Nothing here throws. */
export class Store {
  constructor(private readonly items: () => Items) {}

  /** An item that is damaged, or of a later version, is passed over and left as it is. */
  read(id: string): Work | undefined {
    try {
      const stored = JSON.parse(this.items().getItem(PREFIX + id) ?? "");
      const input = stored.version === VERSION ? readInput(stored.input) : undefined;
      if (!input) return undefined;
      const files = Object.entries(stored.original.files).map(([name, text]) => [name, text ?? input.files[name]]);
      const original = readInput({ ...stored.original, files: Object.fromEntries(files) });
      return original && { id, changed: Number(stored.changed), example: String(stored.example), input, original };
    } catch {
      return undefined;
    }
  }

  /** The latest first. */
  list(): Work[] {
    try {
      const items = this.items();
      const keys = Array.from({ length: items.length }, (_, index) => items.key(index) ?? "");
      const ids = keys.filter((key) => key.startsWith(PREFIX)).map((key) => key.slice(PREFIX.length));
      return ids.flatMap((id) => this.read(id) ?? []).sort((a, b) => b.changed - a.changed);
    } catch {
      return [];
    }
  }

  /** Gives whether it was kept. A file of the original that has not changed is written as null. */
  write({ id, changed, example, input, original }: Work): boolean {
    const files = Object.entries(original.files).map(([name, text]) => [
      name,
      text === input.files[name] ? null : text,
    ]);
    const stored = {
      version: VERSION,
      changed,
      example,
      input,
      original: { ...original, files: Object.fromEntries(files) },
    };
    try {
      this.items().setItem(PREFIX + id, JSON.stringify(stored));
      return true;
    } catch {
      return false;
    }
  }

  remove(id: string): void {
    if (this.read(id)) this.items().removeItem(PREFIX + id);
  }
}
