// The files that a run writes, which are kept in memory.

export interface WrittenFile {
  /** As the input names it. */
  readonly name: string;
  readonly text: string;
  /** Whether the text goes at the end of what a file of that name already holds. */
  readonly append: boolean;
}

export class WrittenFiles {
  private readonly files = new Map<string, { text: string; append: boolean }>();
  /** What earlier runs wrote, which an INCLUDE$ may still ask for. */
  private readonly earlier = new Map<string, string>();

  open(name: string, append: boolean): void {
    if (!append || !this.files.has(name)) this.files.set(name, { text: "", append });
  }

  write(name: string, text: string): void {
    const file = this.files.get(name);
    if (file) file.text += text;
    else this.files.set(name, { text, append: true });
  }

  read(name: string): string | undefined {
    const file = this.files.get(name);
    const before = this.earlier.get(name);
    return file ? (file.append ? (before ?? "") : "") + file.text : before;
  }

  /** Those of the run that has just ended. */
  take(): WrittenFile[] {
    const taken = Array.from(this.files, ([name, file]) => ({ name, ...file }));
    for (const { name } of taken) this.earlier.set(name, this.read(name) ?? "");
    this.files.clear();
    return taken;
  }
}
