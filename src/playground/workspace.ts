// The input pane: the files, their tabs, the options, and the list of faults.
import { button, element } from "../report/view/dom.js";
import type { Dropped } from "./dropped.js";
import { Editor } from "./editor.js";
import { firstToRun, isPhreeqcDatabase, isRunnable, kindOf } from "./file-kinds.js";
import { FlagForm } from "./flag-form.js";
import { type Input, tidyInput } from "./input.js";
import type { Fault } from "./messages.js";
import { part } from "./page.js";

const MAX_LISTED_FAULTS = 50;
const NOT_SHOWN = "A workbook cannot be shown or edited here. Change it in its own program, and add it again.";

export class Workspace {
  private readonly editor = new Editor(part("editor"), () => this.changed());
  private readonly form = new FlagForm(part("flags"), () => this.changed());
  private main = "";
  /** The files that are not text, in base64. */
  private readonly binary = new Map<string, string>();
  /** The text of each file as it came from an example, a link or the disk, or as it was last saved. */
  private readonly saved = new Map<string, string>();
  private unused: readonly string[] = [];

  constructor(private readonly onChange: () => void) {}

  get input(): Input {
    const files = Object.fromEntries(this.editor.names.map((name) => [name, this.text(name)]));
    const { diagram, flags } = this.form;
    return tidyInput({ main: this.main, files, binary: [...this.binary.keys()], diagram, flags });
  }

  markSaved({ files }: Input): void {
    for (const [name, text] of Object.entries(files)) this.saved.set(name, text);
  }

  /** Replaces everything. A file that is not as in `original` counts as edited. */
  load(input: Input, original: Input = input): void {
    for (const name of this.editor.names) this.take(name);
    for (const [name, text] of Object.entries(input.files)) this.put(name, text, input.binary);
    this.saved.clear();
    this.markSaved(original);
    this.main = input.main;
    this.form.load(input);
    this.unused = [];
    this.editor.open(this.main || this.editor.names[0]);
    this.showFaults([]);
    this.showControls();
  }

  /**
   * Adds the user's files. If one of them can be run, it runs from now on, and those files of `makeWay` go that are
   * unchanged. Gives whether that is so.
   */
  add({ files, binary }: Dropped, makeWay: Input["files"]): boolean {
    const names = Object.keys(files).filter((name) => this.text(name) === files[name] || this.mayDiscard(name));
    if (!names.length) return false;
    const main = firstToRun(names, { ...this.input.files, ...files });
    if (main) for (const [name, text] of Object.entries(makeWay)) if (this.text(name) === text) this.take(name);
    for (const name of names) this.put(name, files[name], binary);
    if (names.some((name) => isPhreeqcDatabase(files[name]))) this.form.forgetDatabase();
    if (main) this.choose(main);
    this.editor.open(this.main || names[0]);
    this.changed();
    return main !== undefined;
  }

  showFaults(faults: Fault[]): void {
    this.editor.mark(faults);
    for (const { text } of faults) this.form.reveal(text);
    const item = ({ text, at }: Fault): HTMLElement => {
      const place = at && this.editor.names.includes(at.file) && at;
      const link = place && button(place.line ? `${at.file}:${at.line}` : at.file, () => this.open(at.file, at));
      return element("li", {}, link, text);
    };
    part("faults").replaceChildren(...faults.slice(0, MAX_LISTED_FAULTS).map(item));
  }

  showUnused(names: readonly string[]): void {
    this.unused = names;
    this.showControls();
  }

  private text(name: string): string {
    return this.binary.get(name) ?? this.editor.text(name);
  }

  private changed(): void {
    this.showControls();
    this.onChange();
  }

  private mayDiscard(name: string): boolean {
    const isEdited = this.editor.names.includes(name) && this.text(name) !== this.saved.get(name);
    return !isEdited || confirm(`Discard your changes to ${name}?`);
  }

  private put(name: string, text: string, binary: readonly string[] = []): void {
    const isBinary = binary.includes(name);
    if (isBinary) this.binary.set(name, text);
    else this.binary.delete(name);
    this.editor.set(name, isBinary ? NOT_SHOWN : text, isBinary);
    this.saved.set(name, this.text(name));
  }

  private take(name: string): void {
    this.editor.remove(name);
    this.binary.delete(name);
  }

  /** A sheet goes onto a diagram that is being drawn; any other file that runs takes the diagram's place. */
  private choose(name: string): void {
    if (name !== this.main) this.form.forgetSheet();
    this.main = name;
    this.form.diagram &&= kindOf(name, this.text(name)) === "sheet";
  }

  private remove(name: string): void {
    if (!this.mayDiscard(name)) return;
    this.take(name);
    if (name === this.main) this.main = "";
    this.editor.open(this.editor.current || this.main || this.editor.names[0]);
    this.changed();
    this.focusTab();
  }

  private open(name: string, at?: Fault["at"]): void {
    this.editor.open(name, at);
    // Of several problems, the one last opened is the one that runs.
    if (name !== this.main && isRunnable(name, this.input.files)) {
      this.choose(name);
      this.onChange();
    }
    this.showControls();
  }

  private showControls(): void {
    const hadFocus = part("tabs").contains(document.activeElement);
    part("tabs").replaceChildren(...this.editor.names.map((name) => this.tab(name)));
    if (hadFocus) this.focusTab();
    part("editor").hidden = !this.editor.names.length;
    this.form.show(this.input);
  }

  private tab(name: string): HTMLElement {
    const show = button(name, () => this.open(name));
    show.ariaCurrent = String(name === this.editor.current);
    if (this.unused.includes(name) && name !== this.main) show.append(element("small", {}, " not used"));
    const removable = name !== this.main || this.form.diagram;
    return element("li", {}, show, removable && button("×", () => this.remove(name), `Remove ${name}`));
  }

  private focusTab(): void {
    part("tabs").querySelector<HTMLElement>('[aria-current="true"]')?.focus();
  }
}
