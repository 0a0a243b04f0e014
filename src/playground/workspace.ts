// The input pane: the files, their tabs, and the list of faults.
import { decodeText } from "../formats/text.js";
import { LIMITS, tooLarge } from "../problem/limits.js";
import { button, element } from "../report/view/dom.js";
import { Editor } from "./editor.js";
import { isProblem } from "./file-kinds.js";
import type { Fault, Input } from "./messages.js";
import { part } from "./page.js";

const MAX_LISTED_FAULTS = 50;

async function readFile(file: File): Promise<[name: string, text: string]> {
  if (file.size > LIMITS.fileBytes) throw tooLarge(file.name, LIMITS.fileBytes);
  return [file.name, decodeText(new Uint8Array(await file.arrayBuffer()), file.name)];
}

export class Workspace {
  private readonly editor: Editor;
  private main = "";
  /** The text of each file as it came from an example, a link or the disk, or as it was last saved. */
  private readonly saved = new Map<string, string>();
  /** The files that an example or a link brought. */
  private brought: string[] = [];

  constructor(private readonly onChange: () => void) {
    this.editor = new Editor(part("editor"), onChange);
  }

  get input(): Input {
    const files = Object.fromEntries(this.editor.names.map((name) => [name, this.editor.text(name)]));
    return { main: this.main, files };
  }

  /** Whether replacing the files would lose something that exists nowhere else. */
  get edited(): boolean {
    return this.editor.names.some((name) => this.isEdited(name));
  }

  markSaved({ files }: Input): void {
    for (const [name, text] of Object.entries(files)) this.saved.set(name, text);
  }

  /** Replaces every file. */
  load({ main, files }: Input): void {
    for (const name of this.editor.names) this.editor.remove(name);
    for (const [name, text] of Object.entries(files)) this.put(name, text);
    this.brought = Object.keys(files);
    this.main = main;
    this.open(main);
    this.showFaults([]);
  }

  /** Adds the user's files, or none if one cannot be read. Resolves to whether a problem was among them. */
  async add(files: File[]): Promise<boolean> {
    const read = (await Promise.all(files.map(readFile))).filter(([name]) => this.mayDiscard(name));
    if (!read.length) return false;
    const all = { ...this.input.files, ...Object.fromEntries(read) };
    const problem = read.find(([name]) => isProblem(name, all))?.[0];
    if (problem) {
      for (const name of this.brought.splice(0)) if (!this.isEdited(name)) this.editor.remove(name);
      this.main = problem;
    }
    for (const [name, text] of read) this.put(name, text);
    this.open(this.main);
    this.onChange();
    return problem !== undefined;
  }

  showFaults(faults: Fault[]): void {
    this.editor.mark(faults);
    const item = ({ text, at }: Fault): HTMLElement => {
      const place = at && this.editor.names.includes(at.file) && at;
      const link = place && button(place.line ? `${at.file}:${at.line}` : at.file, () => this.open(at.file, at));
      return element("li", {}, link, text);
    };
    part("faults").replaceChildren(...faults.slice(0, MAX_LISTED_FAULTS).map(item));
  }

  private isEdited(name: string): boolean {
    return this.editor.names.includes(name) && this.editor.text(name) !== this.saved.get(name);
  }

  private mayDiscard(name: string): boolean {
    return !this.isEdited(name) || confirm(`Discard your changes to ${name}?`);
  }

  private put(name: string, text: string): void {
    this.editor.set(name, text);
    this.saved.set(name, this.editor.text(name));
  }

  private remove(name: string): void {
    if (!this.mayDiscard(name)) return;
    this.editor.remove(name);
    this.open(this.editor.current || this.main);
    this.focusTab();
    this.onChange();
  }

  private open(name: string, at?: Fault["at"]): void {
    this.editor.open(name, at);
    // Of several problems, the one last opened is the one that runs.
    if (name !== this.main && isProblem(name, this.input.files)) {
      this.main = name;
      this.onChange();
    }
    part("tabs").replaceChildren(...this.editor.names.map((each) => this.tab(each)));
  }

  private tab(name: string): HTMLElement {
    const show = button(name, () => {
      this.open(name);
      this.focusTab();
    });
    show.ariaCurrent = String(name === this.editor.current);
    return element("li", {}, show, name !== this.main && button("×", () => this.remove(name), `Remove ${name}`));
  }

  private focusTab(): void {
    part("tabs").querySelector<HTMLElement>('[aria-current="true"]')?.focus();
  }
}
