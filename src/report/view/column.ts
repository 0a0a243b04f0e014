// The sections of a transport run.
import { describeColumn } from "../../results/column-labels.js";
import type { Glossary, PlainTable, RunContent } from "../content.js";
import { Frame } from "../story/frame.js";
import { interest, planStory, type Story } from "../story/panels.js";
import { axisOf } from "../story/stages.js";
import { element, note, section } from "./dom.js";
import { formatRound, formatValue } from "./format.js";
import { Gallery } from "./gallery.js";
import { table } from "./tables.js";

interface Part {
  element: HTMLElement;
  /** How many series visibly change. */
  moving: number;
}

const countMoving = ({ leading }: Story): number =>
  leading.reduce((sum, panel) => sum + (panel.moves ? panel.shown.length : 0), 0);

function breakthrough(frame: Frame, glossary: Glossary, inside?: Frame): Part {
  const story = planStory(frame, glossary, { beside: inside });
  const moving = countMoving(story);
  const cell = frame.has("x_m") ? "The cell at the end through which water leaves, or last left" : "The last cell";
  const remark = note(`${cell}, through time.${moving ? "" : " Hardly anything has changed there."}`);
  const x = axisOf(frame, frame.columns[0]);
  const gallery = new Gallery(story, { context: "breakthrough at the outlet", frame, whole: frame, x });
  const controls = element("div", { className: "controls" }, remark, gallery.logSwitch());
  return { element: section("Breakthrough", controls, gallery.element), moving };
}

function profiles(whole: Frame, glossary: Glossary, water = ""): Part {
  const time = whole.columns[0];
  const frames = whole.splitBy(time);
  const story = planStory(whole, glossary);
  const when = (k: number): string => `${formatRound(frames[k].numbers(time)[0], 6)} ${describeColumn(time).unit}`;
  const scene = (k: number) => ({
    context: `profile${water} at ${when(k)}`,
    frame: frames[k],
    x: axisOf(frames[k], "x_m"),
  });
  // The slider starts at the latest profile that has nearly as much in it as the best: the last may be flushed flat.
  const scores = frames.map((frame) => interest(story, frame, whole));
  const best = Math.max(...scores);
  const start = scores.findLastIndex((score) => score >= 0.8 * best);
  const gallery = new Gallery(story, { ...scene(start), whole });

  const output = element("output", {}, when(start));
  const slider = element("input", { type: "range", max: String(frames.length - 1), ariaValueText: when(start) });
  slider.valueAsNumber = start;
  slider.oninput = () => {
    output.value = slider.ariaValueText = when(slider.valueAsNumber);
    gallery.update(scene(slider.valueAsNumber));
  };
  const controls =
    frames.length > 1
      ? [note("Along the column."), element("label", { className: "slider" }, "Time", slider, output)]
      : [note(`Along the column at ${when(0)}. List more times in <transport profiles="…"> to step through them.`)];
  const bar = element("div", { className: "controls sticky" }, ...controls);
  return { element: section(`Profiles${water}`, bar, gallery.element), moving: countMoving(story) };
}

/** Breakthrough first, unless little has reached the outlet. */
export function columnSections(content: RunContent): HTMLElement[] {
  const [times, places, stagnant] = [content.breakthrough, content.profiles, content.immobile].map((rows) =>
    rows?.rows.length ? new Frame(rows) : undefined,
  );
  const outlet = times && breakthrough(times, content.glossary, places);
  const inside = places && profiles(places, content.glossary);
  const parts = outlet && inside && outlet.moving < 0.7 * inside.moving ? [inside, outlet] : [outlet, inside];
  const immobile = stagnant && profiles(stagnant, content.glossary, " of the immobile water");
  return [...parts, immobile].flatMap((each) => each?.element ?? []);
}

export function balanceSection(balance: PlainTable): HTMLElement {
  const frame = new Frame(balance);
  const [key, ...columns] = frame.columns;
  const heading = (column: string): string => column[0].toUpperCase() + column.slice(1).replaceAll("_", " ");
  const rows = frame.texts(key).map((name, i) => [name, ...columns.map((each) => formatValue(frame.numbers(each)[i]))]);
  return section(
    "Mass balance",
    note("Moles of each component, per m² of the column's cross-section: initial + in − out + reacted = final."),
    table("Mass balance", frame.columns.map(heading), rows),
  );
}
