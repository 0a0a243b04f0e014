// What can be opened, and what is open: the examples, a link, and the work that is kept in this browser.
import { element } from "../report/view/dom.js";
import { Draft } from "./draft.js";
import type { Dropped } from "./dropped.js";
import { examples } from "./examples.generated.js";
import { type Input, sameInput } from "./input.js";
import { notify, part } from "./page.js";
import { Session } from "./session.js";
import { decodeInput, encodeInput, isShared } from "./share.js";
import { Store, type Work } from "./store.js";

const FIRST_EXAMPLE = "wad";
const KEEP_DELAY_MS = 300;
const NOT_KEPT = "This browser has no room for your work, or does not allow it to be kept. Use Save input.";

function describe({ input, example, changed }: Work): string {
  const name = input.diagram
    ? `Diagram of ${input.flags?.element ?? ""}`
    : example
      ? `${example}, changed`
      : input.main;
  return `${name} (${new Date(changed).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" })})`;
}

export class Shelf {
  readonly session = new Session(() => this.changed());
  private readonly workspace = this.session.workspace;
  private readonly store = new Store(() => localStorage);
  private readonly picker = part<HTMLSelectElement>("example");
  private draft = Draft.of(this.store, this.workspace.input);
  /** Runs while a change waits to be kept. */
  private timer?: ReturnType<typeof setTimeout>;

  constructor() {
    part("examples").append(...examples.map(({ name, title }) => element("option", { value: name }, title)));
    this.picker.onchange = () => {
      const draft = this.example(this.picker.value) ?? this.kept(this.picker.value);
      if (draft && this.open(...draft)) this.showAddress();
      this.showState();
    };
  }

  /** Whether leaving now would lose something. It first keeps what it can. */
  isAtRisk(): boolean {
    this.flush();
    return this.draft.isAtRisk(this.workspace.input);
  }

  /** Opens what the address names. A page that is reloaded finds its own work, and a new one the latest. */
  async openAddress(): Promise<void> {
    const { hash } = location;
    const shared = isShared(hash) ? await decodeInput(hash) : undefined;
    const named = this.example(hash.replace("#example=", "")) ?? (shared && this.fresh(shared));
    const isFirst = !this.workspace.input.main && !this.workspace.input.diagram;
    const latest = () => (hash ? undefined : this.kept(this.store.list()[0]?.id));
    const wanted = this.kept(history.state?.work) ?? named ?? (isFirst && (latest() ?? this.example(FIRST_EXAMPLE)));
    if (wanted) this.open(...wanted);
    if (hash && !named) part("broken").hidden = false;
    else if (this.draft.id) this.setAddress(hash);
  }

  add(dropped: Dropped): void {
    if (dropped.whole) {
      if (this.open(...this.fresh(dropped.whole))) this.keep();
      return;
    }
    const { example, original } = this.draft;
    const [before, ofExample] = [this.workspace.input.files, example ? original.files : {}];
    if (!this.workspace.add(dropped, ofExample)) return;
    const isUntouched = Object.entries(ofExample).every(([name, text]) => (before[name] ?? text) === text);
    if (example && isUntouched) this.draft.restart(this.workspace.input);
    this.keep();
    this.session.start();
  }

  /** Puts the input into the address, and gives that. */
  async share(): Promise<string> {
    const { input } = this.workspace;
    this.flush();
    this.setAddress(await encodeInput(input));
    this.markSaved(input);
    return location.href;
  }

  markSaved(input: Input): void {
    this.draft.markSaved(input);
    this.workspace.markSaved(input);
  }

  restoreOriginal(): void {
    if (!confirm("Discard your changes, and go back to the original?")) return;
    this.workspace.load(this.draft.original);
    this.keep();
    void this.session.run();
  }

  forget(): void {
    if (!confirm("Delete this work from the browser?")) return;
    this.flush();
    this.draft.forget();
    this.draft.markSaved(this.workspace.input);
    const first = this.example(this.draft.example) ?? this.example(FIRST_EXAMPLE);
    if (first && this.open(...first)) this.showAddress();
  }

  /** Once the user has seen that a link is broken, neither the banner nor the link is of use. */
  dismissBroken(): void {
    if (!part("broken").hidden) this.showAddress();
  }

  /** The list of kept work, and the line about the piece that is open. */
  showState(): void {
    const { id, example, original } = this.draft;
    const works = this.store.list();
    part("works").replaceChildren(...works.map((work) => element("option", { value: work.id }, describe(work))));
    part("works").hidden = !works.length;
    const isChanged = !sameInput(this.workspace.input, original);
    this.picker.value = id || (isChanged ? "" : example);
    part("restore").hidden = !isChanged;
    part("is-kept").hidden = part("forget").hidden = !id || !part("not-kept").hidden;
    part("keeping").hidden = !isChanged && !id;
  }

  private fresh(input: Input, example?: string): [Draft, Input] {
    return [Draft.of(this.store, input, example), input];
  }

  private example(name: string): [Draft, Input] | undefined {
    const example = examples.find((each) => each.name === name);
    return example && this.fresh(example.input, name);
  }

  private kept(id: string = ""): [Draft, Input] | undefined {
    this.flush();
    const work = this.store.read(id);
    return work && [new Draft(this.store, work), work.input];
  }

  private open(draft: Draft, input: Input): boolean {
    if (this.isAtRisk() && !confirm("Your changes could not be kept in this browser. Discard them?")) return false;
    this.draft = draft;
    this.workspace.load(input, draft.original);
    draft.markSaved(this.workspace.input);
    part("broken").hidden = part("link").hidden = true;
    notify("not-kept");
    this.showState();
    this.session.start();
    return true;
  }

  /** The first change is kept at once, so that the address and the history name the work from then on. */
  private changed(): void {
    clearTimeout(this.timer);
    if (this.draft.id && !location.hash) this.timer = setTimeout(() => this.keep(), KEEP_DELAY_MS);
    else this.keep();
  }

  /** Keeps a change that is waiting. */
  flush(): void {
    if (this.timer !== undefined) this.keep();
  }

  private keep(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    notify("not-kept", ...(this.draft.keep(this.workspace.input) ? [] : [NOT_KEPT]));
    this.showAddress();
    this.showState();
  }

  /** The address says what is on the page, or nothing. */
  private showAddress(): void {
    const { example, original } = this.draft;
    this.setAddress(example && sameInput(this.workspace.input, original) ? `#example=${example}` : "");
  }

  private setAddress(fragment: string): void {
    const work = this.draft.id;
    part("broken").hidden = part("link").hidden = true;
    if (location.hash === fragment && history.state?.work === work) return;
    history.replaceState({ work }, "", location.pathname + location.search + fragment);
  }
}
