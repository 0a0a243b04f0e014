// The section of a sheet's Piper diagram: what colours its points, and their links to the rows of the tables.
import { describeColumn } from "../../results/column-labels.js";
import { classify, type SampleClass } from "../story/classes.js";
import type { Frame } from "../story/frame.js";
import { withUnit } from "../story/groups.js";
import { piperShares } from "../story/piper.js";
import { Choice, checkbox, distinct } from "./controls.js";
import { element, note, section } from "./dom.js";
import { Figure } from "./figure.js";
import { formatShort, plural } from "./format.js";
import { LOOKS, pointKey } from "./keys.js";
import { type Cloud, drawPiper, type Sample } from "./piper.js";
import type { Setting, View } from "./view.js";

interface Column {
  label: string;
  /** Undefined for one colour throughout. */
  cells?: () => ReturnType<Frame["cellsAt"]>;
}

/** From low to high, and light to dark, so that the order shows in grey as well. */
const RAMP = ["#e3b505", "#62b04f", "#14918c", "#33609e", "#440f63"];
const NO_VALUE = "#b4bbc5";
/** Up to this many samples differ by colour alone, and need no names beside their points. */
const MAX_UNNAMED = 10;
const [ONE_COLOUR, BY_SAMPLE] = [0, 1];

function nameOf({ range }: SampleClass): string {
  const [low, high] = range.map((value) => (typeof value === "number" ? formatShort(value) : String(value)));
  return low === high ? low : `${low} to ${high}`;
}

function columnsOf(results: Frame, given?: Frame): Column[] {
  const columns = (frame: Frame, label: (column: string) => string): Column[] =>
    frame.columns.map((column, k) => ({ label: label(column), cells: () => frame.cellsAt(k) }));
  const [sample, ...calculated] = columns(results, (column) => withUnit(describeColumn(column)));
  const isSample = ({ cells }: Column): boolean => String(cells?.()) === String(sample.cells?.());
  const own = given ? columns(given, (header) => header || "(no header)").filter((column) => !isSample(column)) : [];
  const others = calculated.filter(({ label }) => !own.some((column) => column.label === label));
  return [{ label: "Nothing" }, { ...sample, label: "Sample" }, ...own, ...others];
}

export class WaterTypes {
  readonly element: HTMLElement;
  private readonly samples: Sample[];
  private readonly columns: Column[];
  private readonly colouring: Choice;
  private readonly names: Setting<boolean>;
  private readonly choice: Setting<number>;
  private figure: Figure<Cloud>;

  /** `markRows` marks a sample's row in every table, and gives that of the first. */
  constructor(
    results: Frame,
    given: Frame | undefined,
    private readonly view: View,
    private readonly markRows: (row: number) => HTMLElement | undefined,
  ) {
    const names = results.texts(results.columns[0]);
    this.samples = piperShares(results).flatMap((shares, row) =>
      shares ? [{ ...shares, name: names[row], row }] : [],
    );
    this.columns = columnsOf(results, given);
    const different = new Set(this.samples.map(({ name }) => name)).size;
    const labels = distinct(this.columns.map(({ label }) => label));
    this.colouring = new Choice(view, "Colour by", labels, different <= LOOKS ? BY_SAMPLE : ONE_COLOUR);
    this.names = view.setting("names", different > MAX_UNNAMED || different === 1);
    this.choice = view.setting("chosen sample", -1);
    this.figure = this.newFigure();
    const missing = names.length - this.samples.length;
    this.element = section(
      "Water types",
      note("Major ions, in % of the cations' and of the anions' equivalents. HCO₃ + CO₃ is the alkalinity."),
      missing > 0 && note(`Not drawn, for want of major cations or anions: ${plural(missing, "sample")}.`),
    );
    if (this.samples.length) this.element.append(...(view.paper ? [] : [this.controls()]), this.figure.element);
  }

  /** The row of the sample that the reader has picked, or −1. */
  get chosen(): number {
    return this.choice.value;
  }

  /** What leads from a row to its points, if it has any. */
  linkTo(row: number): (() => void) | undefined {
    if (!this.samples.some((sample) => sample.row === row)) return undefined;
    return () => {
      this.choose(row === this.chosen ? -1 : row);
      if (this.chosen === row) this.figure.element.scrollIntoView({ block: "center" });
    };
  }

  private choose(row: number): HTMLElement | undefined {
    this.choice.value = row;
    this.figure.redraw();
    return this.markRows(row);
  }

  private controls(): HTMLElement {
    const menu = this.colouring.menu(() => {
      const old = this.figure;
      this.figure = this.newFigure();
      old.element.replaceWith(this.figure.element);
      this.figure.fit();
    });
    const hint = note("Click a point to go to its row, or a name in a table to ring its points.");
    return element(
      "div",
      { className: "controls" },
      hint,
      menu,
      checkbox(this.names, () => this.figure.redraw(), "Names"),
    );
  }

  private clouds(): Cloud[] {
    const cells = this.columns[this.colouring.index].cells?.();
    if (!cells) return [{ ...pointKey("Samples", 0), samples: this.samples }];
    const values = this.samples.map(({ row }) => cells[row]);
    const { ordered, kinds, blank } = classify(values, LOOKS, this.colouring.index === BY_SAMPLE);
    const samples = (members: number[]): Sample[] => members.map((place) => this.samples[place]);
    const shade = (k: number): string => RAMP[Math.round((k * (RAMP.length - 1)) / Math.max(1, ordered.length - 1))];
    // Beside ranges, which are circles, the kinds begin with the squares.
    const first = ordered.length ? MAX_UNNAMED + 1 : 0;
    return [
      ...ordered.map(
        (one, k): Cloud => ({ name: nameOf(one), colour: shade(k), shape: "circle", samples: samples(one.members) }),
      ),
      ...kinds.map((one, k) => ({ ...pointKey(nameOf(one), first + k), samples: samples(one.members) })),
      ...(blank.length
        ? [{ name: "No value", colour: NO_VALUE, shape: "xcross", samples: samples(blank) } as const]
        : []),
    ];
  }

  private newFigure(): Figure<Cloud> {
    const [keys, { label }] = [this.clouds(), this.columns[this.colouring.index]];
    const context = (): string => `% of equivalents${this.colouring.index > BY_SAMPLE ? `, coloured by ${label}` : ""}`;
    const onPick = (row: number): void => {
      const target = this.choose(row);
      target?.querySelector("button")?.focus({ preventScroll: true });
      target?.scrollIntoView({ block: "center" });
    };
    const draw = (width: number, shown: Cloud[]) =>
      drawPiper(width, shown, { names: this.names.value, chosen: this.chosen, onPick });
    const spec = { title: "Piper diagram", context, keys, shown: keys, wide: true, draw };
    return new Figure(spec, this.view.within(`by ${label}`));
  }
}
