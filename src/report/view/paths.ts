// The section of reaction paths.
import type { Glossary, PlainTable } from "../content.js";
import { Frame } from "../story/frame.js";
import { planStory } from "../story/panels.js";
import { type Stage, splitStages } from "../story/stages.js";
import { disclosure, distinct, pages } from "./controls.js";
import { element, note, section } from "./dom.js";
import { galleryAgainst } from "./gallery.js";
import { stateTables } from "./state-tables.js";
import type { View } from "./view.js";

/** With more paths than this, the reader picks one at a time. */
const MAX_OPEN_PATHS = 6;

function describeStage({ title, frame }: Stage): string {
  const steps = frame.texts("step");
  return steps.length > 1 ? `${title}, from step ${steps[0]} to step ${steps.at(-1)}` : title;
}

/** A stage of one step is no curve: it is shown as before and after. */
const isCurve = (stage: Stage): boolean => stage.frame.length > 2 && stage.axes.length > 0;

function pathView(path: Frame, glossary: Glossary, pathsView: View): HTMLElement {
  const name = path.texts("path")[0];
  const stages = splitStages(path);
  const titles = distinct(stages.map(({ title }) => title));
  const parts = stages.flatMap((stage, k) => {
    const [{ frame, axes, hints }, view] = [stage, pathsView.within(name).within(titles[k])];
    const remark = note(describeStage(stage));
    if (isCurve(stage)) {
      return galleryAgainst(
        planStory(frame, glossary, hints),
        { context: name, frame, whole: frame },
        axes,
        remark,
        view,
      );
    }
    const heads = frame.texts("step").map((step) => `Step ${step}`);
    const tables = (): HTMLElement => stateTables(frame, heads, glossary, view);
    return stages.some(isCurve) ? disclosure(view, describeStage(stage), tables) : [remark, tables()];
  });
  return element("div", {}, element("h3", {}, name), ...parts);
}

export function pathsSection(table: PlainTable, glossary: Glossary, view: View): HTMLElement {
  const paths = new Frame(table).splitBy("path");
  const names = paths.map((path) => path.texts("path")[0]);
  const page = (index: number): HTMLElement => pathView(paths[index], glossary, view);
  const parts = paths.length <= MAX_OPEN_PATHS ? [...paths.keys()].map(page) : [pages(view, "Path", names, page)];
  return section("Reaction paths", ...parts);
}
