// The frame around every plot: its title, its legend of switches, and saving.
import { checkbox, distinct } from "./controls.js";
import { button, element, note } from "./dom.js";
import { type Drawing, saveButtons, standalone } from "./export.js";
import { type Key, keyMark } from "./keys.js";
import type { Setting, View } from "./view.js";

/** A legend longer than this folds away the series that are switched off. */
const MAX_OPEN_KEYS = 12;
/** A saved figure has one size, whatever the window's. On paper two fit abreast, a little reduced. */
const [SAVED_WIDTH, PAPER_WIDTH] = [720, 420];

export interface FigureSpec<K extends Key> {
  title: string;
  /** What a saved copy needs in its title besides: the path, or the time. */
  context(): string;
  keys: K[];
  /** The keys that start switched on. */
  shown: K[];
  controls?: Node[];
  /** Whether it has the page's width to itself. */
  wide?: boolean;
  draw(width: number, shown: K[]): Drawing;
}

export class Figure<K extends Key> {
  readonly element: HTMLElement;
  private readonly canvas = element("div", { className: "canvas" });
  private readonly remark = note("");
  private readonly switches: Map<K, Setting<boolean>>;
  private width = 0;

  constructor(
    private readonly spec: FigureSpec<K>,
    view: View,
  ) {
    const names = distinct(spec.keys.map(({ name }) => name));
    this.switches = new Map(
      spec.keys.map((key, k) => [key, view.setting(`show ${names[k]}`, spec.shown.includes(key))]),
    );
    this.element = element("figure", { className: spec.wide ? "wide" : "" });
    if (view.paper) {
      this.element.append(this.standalone(spec.wide ? SAVED_WIDTH : PAPER_WIDTH));
      return;
    }
    const save = saveButtons(spec.title, () => [this.standalone(SAVED_WIDTH), this.fullTitle()]);
    const tools = element("span", { className: "tools" }, ...(spec.controls ?? []), ...save);
    this.element.append(element("figcaption", {}, element("b", {}, spec.title), tools), this.canvas);
    if (spec.keys.length > 1) this.element.append(this.legend());
    this.element.append(this.remark);
    view.figures.push(this);
    // Drawing waits a frame, because it changes the size of what is observed.
    new ResizeObserver(() => requestAnimationFrame(() => this.fit())).observe(this.canvas);
  }

  redraw(): void {
    if (!this.width) return;
    const { plot, remark = "" } = this.spec.draw(this.width, this.shown());
    plot.setAttribute("role", "img");
    plot.setAttribute("aria-label", this.fullTitle());
    this.canvas.replaceChildren(plot);
    this.remark.textContent = remark;
  }

  /** Draws it anew if its width has changed. */
  fit(): void {
    if (this.canvas.clientWidth === this.width) return;
    this.width = this.canvas.clientWidth;
    this.redraw();
  }

  private shown(): K[] {
    return this.spec.keys.filter((key) => this.switches.get(key)?.value);
  }

  private fullTitle(): string {
    return [this.spec.title, this.spec.context()].filter(Boolean).join(": ");
  }

  private standalone(width: number): SVGElement {
    const keys = this.shown();
    return standalone(this.spec.draw(width, keys), this.fullTitle(), this.spec.keys.length > 1 ? keys : []);
  }

  private legend(): HTMLElement {
    const all = [...this.switches];
    const boxes = (some: typeof all): HTMLElement[] =>
      some.map(([key, on]) => checkbox(on, () => this.redraw(), keyMark(key), key.name));
    const folded = all.length > MAX_OPEN_KEYS ? all.filter(([, on]) => !on.value) : [];
    const legend = element("div", { className: "legend", role: "group", ariaLabel: `Series of ${this.spec.title}` });
    legend.append(...boxes(all.filter((entry) => !folded.includes(entry))));
    if (folded.length) {
      const more = button(`${folded.length} more`, () => {
        const added = boxes(folded);
        more.replaceWith(...added);
        added[0].focus();
      });
      legend.append(more);
    }
    return legend;
  }
}
