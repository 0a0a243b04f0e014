// The files that a run writes, which are kept in memory.
import { checkLimit } from "../../problem/limits.js";

export interface WrittenFile {
  /** As the input names it. */
  readonly name: string;
  readonly text: string;
  /** Whether the text goes at the end of what a file of that name already holds. */
  readonly append: boolean;
}

/** One spelling for the names that Windows takes for one file. */
export function fileKey(name: string): string {
  return name.toLowerCase().replaceAll("\\", "/").replace(/^\.\//, "");
}

export class WrittenFiles {
  private readonly files = new Map<string, { name: string; text: string; append: boolean }>();
  /** What earlier runs wrote, which an INCLUDE$ may still ask for. */
  private readonly earlier = new Map<string, string>();

  open(name: string, append: boolean): void {
    if (!append || !this.files.has(name)) this.files.set(name, { name, text: "", append });
  }

  write(name: string, text: string): void {
    const file = this.files.get(name);
    checkLimit("writtenCharacters", (file?.text.length ?? 0) + text.length, { file: name });
    if (file) file.text += text;
    else this.files.set(name, { name, text, append: true });
  }

  read(name: string): string | undefined {
    const key = fileKey(name);
    const file = this.files.get(name) ?? [...this.files.values()].find((other) => fileKey(other.name) === key);
    const before = this.earlier.get(key);
    return file ? (file.append ? (before ?? "") : "") + file.text : before;
  }

  /** Those of the run that has just ended. */
  take(): WrittenFile[] {
    const taken = [...this.files.values()];
    for (const { name } of taken) this.earlier.set(fileKey(name), this.read(name) ?? "");
    this.files.clear();
    return taken;
  }
}
