// The sections of a transport run.
import { describeColumn } from "../../results/column-labels.js";
import type { Glossary, PlainTable, RunContent } from "../content.js";
import { Frame } from "../story/frame.js";
import { explainNegativeTotals } from "../story/negative-totals.js";
import { interest, planStory, type Story } from "../story/panels.js";
import { axisOf } from "../story/stages.js";
import { Choice, distinct } from "./controls.js";
import { element, note, section } from "./dom.js";
import { formatRound, formatValue } from "./format.js";
import { Gallery, galleryAgainst } from "./gallery.js";
import { Table } from "./table.js";
import type { View } from "./view.js";

interface Part {
  element: HTMLElement;
  /** How many series visibly change. */
  moving: number;
}

const countMoving = ({ leading }: Story): number =>
  leading.reduce((sum, panel) => sum + (panel.moves ? panel.shown.length : 0), 0);

function breakthrough(frame: Frame, glossary: Glossary, view: View, inside?: Frame): Part {
  const story = planStory(frame, glossary, { beside: inside });
  const moving = countMoving(story);
  const cell = frame.has("x_m") ? "The cell at the end through which water leaves, or last left" : "The last cell";
  const remark = note(`${cell}, through time.${moving ? "" : " Hardly anything has changed there."}`);
  const scene = { context: "breakthrough at the outlet", frame, whole: frame };
  const parts = galleryAgainst(story, scene, [axisOf(frame, frame.columns[0])], remark, view.within("breakthrough"));
  return { element: section("Breakthrough", ...parts), moving };
}

function profiles(whole: Frame, glossary: Glossary, column: View, water = ""): Part {
  const view = column.within(`profiles${water}`);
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
  const moment = new Choice(view, "Time", distinct([...frames.keys()].map(when)), start);
  const gallery = new Gallery(story, { ...scene(moment.index), whole }, view);
  const advice = ' List more times in <transport profiles="…"> to step through them.';
  const controls =
    frames.length > 1 && !view.paper
      ? [note("Along the column."), moment.slider(() => gallery.update(scene(moment.index)))]
      : [note(`Along the column at ${when(moment.index)}.${view.paper ? "" : advice}`)];
  const bar = element("div", { className: "controls sticky" }, ...controls);
  return { element: section(`Profiles${water}`, bar, gallery.element), moving: countMoving(story) };
}

/** Breakthrough first, unless little has reached the outlet. */
export function columnSections(content: RunContent, view: View): HTMLElement[] {
  const [times, places, stagnant] = [content.breakthrough, content.profiles, content.immobile].map((rows) =>
    rows?.rows.length ? new Frame(rows) : undefined,
  );
  const outlet = times && breakthrough(times, content.glossary, view, places);
  const inside = places && profiles(places, content.glossary, view);
  const parts = outlet && inside && outlet.moving < 0.7 * inside.moving ? [inside, outlet] : [outlet, inside];
  const immobile = stagnant && profiles(stagnant, content.glossary, view, " of the immobile water");
  return [...parts, immobile].flatMap((each) => each?.element ?? []);
}

export function balanceSection(balance: PlainTable, view: View): HTMLElement {
  const frame = new Frame(balance);
  const [key, ...columns] = frame.columns;
  const heading = (column: string): string => column[0].toUpperCase() + column.slice(1).replaceAll("_", " ");
  const rows = frame.texts(key).map((name, i) => [name, ...columns.map((each) => formatValue(frame.numbers(each)[i]))]);
  const held = (i: number): number[] => ["initial", "final"].map((column) => frame.numbers(column)[i]);
  return section(
    "Mass balance",
    note("Moles of each component, per m² of the column's cross-section: initial + in − out + reacted = final."),
    new Table(view, "Mass balance", frame.columns.map(heading), rows).element,
    note(explainNegativeTotals(frame.texts(key).map((name, i) => ({ name, values: held(i) })))),
  );
}
