// The frame of a figure: two linear axes, with their ticks and titles.
import { escaped, INK, pathData, tag, textWidth } from "./markup.js";

export interface AxisRange {
  readonly title: string;
  readonly from: number;
  readonly to: number;
}

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

const TICK_LENGTH = 5;
const TICK_SIZE = 12;

/** At most `count` + 1 multiples of 1, 2 or 5 times a power of ten, each with its label. */
function ticksOf({ from, to }: AxisRange, count: number): [value: number, label: string][] {
  const least = (to - from) / count;
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= least * (1 - 1e-9)) ?? 10);
  const [first, last] = [Math.ceil(from / step - 1e-9), Math.floor(to / step + 1e-9)];
  const isPlain = step >= 1e-4 && Math.max(-from, to) < 1e6;
  const decimals = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
  return Array.from({ length: last - first + 1 }, (_, k) => {
    const value = Number(((first + k) * step).toPrecision(12));
    const label = isPlain ? value.toFixed(decimals) : value ? value.toExponential().replace("e+", "e") : "0";
    return [value, label.replaceAll("-", "−")];
  });
}

const widest = (ticks: readonly [number, string][]): number =>
  Math.max(0, ...ticks.map(([, label]) => textWidth(label, TICK_SIZE)));

export class Axes {
  /** What the axes enclose. */
  readonly box: Box;
  private readonly ticks: readonly [number, string][][];

  /** Frames that lie one below the other, and are all as wide as the narrowest. */
  static stacked(x: AxisRange, panels: readonly (readonly [y: AxisRange, outer: Box])[]): Axes[] {
    const room = Math.max(...panels.map(([y, outer]) => new Axes(x, y, outer).box.left - outer.left));
    return panels.map(([y, outer]) => new Axes(x, y, outer, room));
  }

  /** `outer` holds the labels and titles too. Those on the left get at least `leastRoom`. */
  constructor(
    private readonly x: AxisRange,
    private readonly y: AxisRange,
    private readonly outer: Box,
    leastRoom = 0,
  ) {
    const height = outer.height - 52;
    const up = ticksOf(y, Math.max(6, height / 38));
    const room = Math.max(leastRoom, 24 + widest(up) + TICK_LENGTH + 5);
    const label = widest(ticksOf(x, 8));
    const width = outer.width - room - Math.max(12, label / 2 + 4);
    this.box = { left: outer.left + room, top: outer.top + 8, width, height };
    this.ticks = [ticksOf(x, Math.max(3, width / Math.max(48, label + 24))), up];
  }

  /** Where a point lies on the page. */
  readonly place = ([x, y]: readonly [number, number]): [number, number] => {
    const { left, top, width, height } = this.box;
    const share = (value: number, { from, to }: AxisRange): number => (value - from) / (to - from);
    return [left + width * share(x, this.x), top + height * (1 - share(y, this.y))];
  };

  markup(): string {
    const { left, top, width, height } = this.box;
    const bottom = top + height;
    const across = this.ticks[0].map(([value, label]) => [this.place([value, 0])[0], label] as const);
    const up = this.ticks[1].map(([value, label]) => [this.place([0, value])[1], label] as const);
    const marks = [
      ...across.map(([x]) => `${pathData([[x, bottom]])}v${TICK_LENGTH}`),
      ...up.map(([y]) => `${pathData([[left, y]])}h${-TICK_LENGTH}`),
    ];
    // A title that is too long for its axis is set smaller.
    const title = ({ title }: AxisRange, room: number, transform: string): string => {
      const size = Math.min(14, (14 * room) / textWidth(title, 14));
      return tag("text", { transform, "text-anchor": "middle", "font-size": size }, escaped(title));
    };
    return [
      tag("rect", { x: left, y: top, width, height, fill: "none", stroke: INK }),
      tag("path", { d: marks.join(""), stroke: INK }),
      tag(
        "g",
        { "font-size": TICK_SIZE },
        ...across.map(([x, label]) => tag("text", { x, y: bottom + 19, "text-anchor": "middle" }, label)),
        ...up.map(([y, label]) => tag("text", { x: left - TICK_LENGTH - 3, y: y + 4, "text-anchor": "end" }, label)),
      ),
      title(this.x, width, `translate(${Math.round(left + width / 2)} ${Math.round(bottom + 39)})`),
      title(this.y, height, `translate(${this.outer.left + 14} ${Math.round(top + height / 2)}) rotate(-90)`),
    ].join("\n");
  }
}
