import { withUnit } from "../story/groups.js";
import type { Panel, Story } from "../story/panels.js";
import type { Axis } from "../story/stages.js";
import { chart, curvesOf, type Scene } from "./chart.js";
import { Choice, checkbox, disclosure } from "./controls.js";
import { element } from "./dom.js";
import type { View } from "./view.js";

/** The plots of a story, all against one axis: the leading ones, and the others on request. */
export class Gallery {
  readonly element = element("div");
  private readonly figures: { redraw(): void }[] = [];

  constructor(
    story: Story,
    private readonly scene: Scene,
    private readonly view: View,
  ) {
    for (const panel of story.leading) curvesOf(panel, view, false);
    this.element.append(this.grid(story.leading));
    if (!story.others.length) return;
    const titles = [...new Set(story.others.map(({ title }) => title))].join(", ");
    this.element.append(disclosure(view, `More plots: ${titles}`, () => this.grid(story.others)));
  }

  update(change: Partial<Scene>): void {
    Object.assign(this.scene, change);
    for (const figure of this.figures) figure.redraw();
  }

  private grid(panels: Panel[]): HTMLElement {
    const figures = panels.map((panel) => chart(panel, this.scene, this.view));
    this.figures.push(...figures);
    return element("div", { className: "grid" }, ...figures.map((figure) => figure.element));
  }
}

/** A gallery below a `remark` and the controls that choose its horizontal axis from `axes`, and make that logarithmic. */
export function galleryAgainst(story: Story, scene: Omit<Scene, "x">, axes: Axis[], remark: Node, view: View): Node[] {
  const against = new Choice(view, "Against", axes.map(withUnit));
  const log = () => view.setting(`log ${axes[against.index].label}`, axes[against.index].log);
  const x = (): Axis => ({ ...axes[against.index], log: log().value });
  const gallery = new Gallery(story, { ...scene, x: x() }, view);
  const update = (): void => gallery.update({ x: x() });
  const logSwitch = element("span", {}, checkbox(log(), update, "log x"));
  const menu = against.menu(() => {
    logSwitch.replaceChildren(checkbox(log(), update, "log x"));
    update();
  });
  return [element("div", { className: "controls" }, remark, axes.length > 1 && menu, logSwitch), gallery.element];
}
