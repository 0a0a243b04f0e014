// The frame around every plot: its title, its legend of switches, and saving.
import { button, checkbox, element } from "./dom.js";
import { type Key, keyMark, savePng, saveSvg, standalone } from "./export.js";

const COLOURS = [
  ...["#2563c9", "#e0690b", "#1b9256", "#d1344b", "#8250c4"],
  ...["#0e9fb0", "#8c5a3c", "#d659b0", "#9a9410", "#5b6675"],
];
const DASHES = ["", "6 3", "2 3"];
/** A legend longer than this folds away the series that start switched off. */
const MAX_OPEN_KEYS = 12;

/** The look of a figure's nth series. */
export function keyOf(name: string, index: number): Key {
  const dash = DASHES[Math.floor(index / COLOURS.length) % DASHES.length];
  return { name, colour: COLOURS[index % COLOURS.length], dash };
}

export interface FigureSpec<K extends Key> {
  title: string;
  /** What a saved copy needs in its title besides: the path, or the time. */
  context(): string;
  keys: K[];
  /** The keys that start switched on. */
  shown: K[];
  controls?: Node[];
  draw(width: number, shown: K[]): Element;
}

export class Figure<K extends Key> {
  readonly element: HTMLElement;
  private readonly canvas = element("div", { className: "canvas" });
  private readonly on: Set<K>;
  private width = 0;

  constructor(private readonly spec: FigureSpec<K>) {
    this.on = new Set(spec.shown);
    const save = (format: string, write: typeof saveSvg): Node =>
      button(format, () => write(this.standalone(), this.fullTitle()), `Save ${spec.title} as ${format}`);
    const tools = element("span", { className: "tools" }, ...(spec.controls ?? []));
    tools.append(save("SVG", saveSvg), save("PNG", savePng));
    const caption = element("figcaption", {}, element("b", {}, spec.title), tools);
    this.element = element("figure", {}, caption, this.canvas, spec.keys.length > 1 && this.legend());
    // Drawing waits a frame, because it changes the size of what is observed.
    new ResizeObserver(() => requestAnimationFrame(() => this.fit())).observe(this.canvas);
  }

  redraw(): void {
    if (!this.width) return;
    const plot = this.spec.draw(this.width, this.shown());
    plot.setAttribute("role", "img");
    plot.setAttribute("aria-label", this.fullTitle());
    this.canvas.replaceChildren(plot);
  }

  private fit(): void {
    if (this.canvas.clientWidth === this.width) return;
    this.width = this.canvas.clientWidth;
    this.redraw();
  }

  private shown(): K[] {
    return this.spec.keys.filter((key) => this.on.has(key));
  }

  private fullTitle(): string {
    return `${this.spec.title}: ${this.spec.context()}`;
  }

  /** A saved figure has one size, whatever the window's. */
  private standalone(): SVGElement {
    const keys = this.shown();
    return standalone(this.spec.draw(720, keys), this.fullTitle(), this.spec.keys.length > 1 ? keys : []);
  }

  private legend(): HTMLElement {
    const toggle = (key: K, on: boolean): void => {
      if (on) this.on.add(key);
      else this.on.delete(key);
      this.redraw();
    };
    const switches = (keys: K[]): Node[] =>
      keys.map((key) => checkbox(this.on.has(key), (on) => toggle(key, on), keyMark(key), key.name));
    const legend = element("div", { className: "legend", role: "group", ariaLabel: `Series of ${this.spec.title}` });
    const folded = this.spec.keys.length > MAX_OPEN_KEYS ? this.spec.keys.filter((key) => !this.on.has(key)) : [];
    legend.append(...switches(folded.length ? this.shown() : this.spec.keys));
    if (folded.length) {
      const more = button(`${folded.length} more`, () => {
        const added = switches(folded);
        more.replaceWith(...added);
        (added[0] as HTMLElement).focus();
      });
      legend.append(more);
    }
    return legend;
  }
}
