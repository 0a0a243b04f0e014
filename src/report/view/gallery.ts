import type { Panel, Story } from "../story/panels.js";
import { chart, type Scene } from "./chart.js";
import { checkbox, disclosure, element } from "./dom.js";

/** The plots of a story, all against one axis: the leading ones, and the others on request. */
export class Gallery {
  readonly element = element("div");
  private readonly figures: { redraw(): void }[] = [];

  constructor(
    story: Story,
    private readonly scene: Scene,
  ) {
    this.element.append(this.grid(story.leading));
    if (!story.others.length) return;
    const titles = [...new Set(story.others.map(({ title }) => title))].join(", ");
    this.element.append(disclosure(`More plots: ${titles}`, () => this.grid(story.others)));
  }

  update(change: Partial<Scene>): void {
    Object.assign(this.scene, change);
    for (const figure of this.figures) figure.redraw();
  }

  /** A switch between a linear and a logarithmic horizontal axis. */
  logSwitch(): HTMLElement {
    return checkbox(this.scene.x.log, (log) => this.update({ x: { ...this.scene.x, log } }), "log x");
  }

  private grid(panels: Panel[]): HTMLElement {
    const figures = panels.map((panel) => chart(panel, this.scene));
    this.figures.push(...figures);
    return element("div", { className: "grid" }, ...figures.map((figure) => figure.element));
  }
}
