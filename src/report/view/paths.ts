// The section of reaction paths.
import type { Glossary, PlainTable } from "../content.js";
import { Frame } from "../story/frame.js";
import { withUnit } from "../story/groups.js";
import { planStory } from "../story/panels.js";
import { type Stage, splitStages } from "../story/stages.js";
import { choice, disclosure, element, note, section } from "./dom.js";
import { Gallery } from "./gallery.js";
import { stateTables } from "./tables.js";

/** With more paths than this, the reader picks one at a time. */
const MAX_OPEN_PATHS = 6;

function stagePlots(stage: Stage, context: string, glossary: Glossary): HTMLElement {
  const { frame, axes } = stage;
  const gallery = new Gallery(planStory(frame, glossary, stage.hints), { context, frame, whole: frame, x: axes[0] });
  let logSwitch = gallery.logSwitch();
  const against = choice("Against", axes.map(withUnit), (index) => {
    gallery.update({ x: axes[index] });
    const fresh = gallery.logSwitch();
    logSwitch.replaceWith(fresh);
    logSwitch = fresh;
  });
  const controls = element("div", { className: "controls" }, note(describeStage(stage)), against, logSwitch);
  return element("div", {}, controls, gallery.element);
}

function describeStage({ title, frame }: Stage): string {
  const steps = frame.texts("step");
  return steps.length > 1 ? `${title}, from step ${steps[0]} to step ${steps.at(-1)}` : title;
}

/** A stage of one step is no curve: it is shown as before and after. */
const isCurve = (stage: Stage): boolean => stage.frame.length > 2 && stage.axes.length > 0;

function pathView(path: Frame, glossary: Glossary): HTMLElement {
  const name = path.texts("path")[0];
  const stages = splitStages(path);
  const views = stages.map((stage) => {
    if (isCurve(stage)) return stagePlots(stage, name, glossary);
    const heads = stage.frame.texts("step").map((step) => `Step ${step}`);
    const tables = (): HTMLElement => stateTables(stage.frame, heads, glossary);
    if (stages.some(isCurve)) return disclosure(describeStage(stage), tables);
    return element("div", {}, note(describeStage(stage)), tables());
  });
  return element("div", {}, element("h3", {}, name), ...views);
}

export function pathsSection(table: PlainTable, glossary: Glossary): HTMLElement {
  const paths = new Frame(table).splitBy("path");
  if (paths.length <= MAX_OPEN_PATHS) {
    return section("Reaction paths", ...paths.map((path) => pathView(path, glossary)));
  }
  const view = element("div", {}, pathView(paths[0], glossary));
  const names = paths.map((path) => path.texts("path")[0]);
  const picker = choice("Path", names, (index) => view.replaceChildren(pathView(paths[index], glossary)));
  return section("Reaction paths", element("div", { className: "controls" }, picker), view);
}
