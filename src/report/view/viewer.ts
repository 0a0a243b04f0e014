// Lays a report out. The playground shows its results with the same function.
import type { Content, RunContent, SheetContent } from "../content.js";
import { Frame } from "../story/frame.js";
import { balanceSection, columnSections } from "./column.js";
import { button, choice, disclosure, element, note, section } from "./dom.js";
import { plural } from "./format.js";
import { pathsSection } from "./paths.js";
import { phreeqcSections } from "./phreeqc.js";
import { sheetSections } from "./sheet.js";
import { stateTables } from "./tables.js";

const MAX_OPEN_MESSAGES = 5;
const WATERS_PER_PAGE = 10;

function messages(noun: "failure" | "warning", texts: string[], remark?: string): HTMLElement | false {
  const list = (items: string[]): HTMLElement => element("ul", {}, ...items.map((text) => element("li", {}, text)));
  const rest = texts.slice(MAX_OPEN_MESSAGES);
  return (
    texts.length > 0 &&
    element(
      "aside",
      { className: noun },
      element("b", {}, plural(texts.length, noun)),
      remark && `. ${remark}`,
      list(texts.slice(0, MAX_OPEN_MESSAGES)),
      rest.length > 0 && disclosure(`${rest.length} more`, () => list(rest)),
    )
  );
}

function watersSection({ waters, waterNames, glossary }: RunContent): HTMLElement {
  const frame = new Frame(waters);
  const names = new Map(waterNames.map(([id, name]) => [String(id), name]));
  const ids = frame.texts("water");
  const heads = ids.map((id) => (names.has(id) ? `${id}.\u00a0${names.get(id)}` : `Water ${id}`));
  const page = (first: number): HTMLElement =>
    stateTables(frame.slice(first, first + WATERS_PER_PAGE), heads.slice(first, first + WATERS_PER_PAGE), glossary);
  const view = element("div", {}, page(0));
  const starts = [...ids.keys()].filter((index) => index % WATERS_PER_PAGE === 0);
  const ranges = starts.map((first) => `${ids[first]} to ${ids[Math.min(first + WATERS_PER_PAGE, ids.length) - 1]}`);
  const picker = starts.length > 1 && choice("Waters", ranges, (index) => view.replaceChildren(page(starts[index])));
  const controls = element("div", { className: "controls" }, note("Each alone: nothing precipitates."), picker);
  return section("Waters", controls, view);
}

function runSections(content: RunContent): HTMLElement[] {
  const { paths, waters, balance, glossary, redox } = content;
  return [
    ...columnSections(content),
    ...(paths?.rows.length ? [pathsSection(paths, glossary)] : []),
    ...(waters.rows.length ? [watersSection(content)] : []),
    ...(redox.length ? [section("Redox", ...redox.map((sentence) => element("p", {}, sentence)))] : []),
    ...(balance?.rows.length ? [balanceSection(balance)] : []),
  ];
}

function sheetScope({ count, samples }: SheetContent): HTMLElement {
  const shown = samples.rows.length;
  const part = shown < count ? ` ${shown.toLocaleString("en")} are shown here; the CSV file has every row.` : "";
  return note(`${plural(count, "sample")}.${part}`);
}

/** Buttons rather than links: the playground keeps its input in the address's fragment. */
function contents(sections: HTMLElement[]): HTMLElement {
  const jump = (target: HTMLElement): Node =>
    button(target.firstChild?.textContent ?? "", () => {
      target.tabIndex = -1;
      target.focus({ preventScroll: true });
      target.scrollIntoView();
    });
  return element("nav", { ariaLabel: "Sections" }, ...sections.map(jump));
}

function sectionsOf(content: Content): HTMLElement[] {
  if (content.kind === "phreeqc") return phreeqcSections(content);
  return content.kind === "run" ? runSections(content) : sheetSections(content);
}

export function viewReport(content: Content): HTMLElement {
  const isRun = content.kind !== "sheet";
  const sections = sectionsOf(content);
  return element(
    "article",
    { className: "report" },
    element("header", {}, element("h1", {}, content.title), sections.length > 1 && contents(sections)),
    !isRun && sheetScope(content),
    messages("failure", content.failures, isRun ? "The results below stop where each occurred." : undefined),
    messages("warning", content.warnings),
    ...sections,
  );
}
