// Lays a report out. The playground shows its results with the same function.
import type { Content, RunContent, SheetContent } from "../content.js";
import { Frame } from "../story/frame.js";
import { balanceSection, columnSections } from "./column.js";
import { disclosure, pages } from "./controls.js";
import { documentSections } from "./document.js";
import { button, element, note, section } from "./dom.js";
import { plural } from "./format.js";
import { pathsSection } from "./paths.js";
import { phreeqcSections } from "./phreeqc.js";
import { printAs } from "./printing.js";
import { sheetSections } from "./sheet.js";
import { stateTables } from "./state-tables.js";
import { type Settings, View } from "./view.js";

const MAX_OPEN_MESSAGES = 5;
const WATERS_PER_PAGE = 10;

function messages(noun: "failure" | "warning", texts: string[], view: View, remark?: string): HTMLElement | false {
  const list = (items: string[]): HTMLElement => element("ul", {}, ...items.map((text) => element("li", {}, text)));
  const open = view.paper ? texts.length : MAX_OPEN_MESSAGES;
  const rest = texts.slice(open);
  return (
    texts.length > 0 &&
    element(
      "aside",
      { className: noun },
      element("b", {}, plural(texts.length, noun)),
      remark && `. ${remark}`,
      list(texts.slice(0, open)),
      rest.length > 0 && disclosure(view, `More ${noun}s: ${rest.length}`, () => list(rest)),
    )
  );
}

function watersSection({ waters, waterNames, glossary }: RunContent, view: View): HTMLElement {
  const frame = new Frame(waters);
  const names = new Map(waterNames.map(([id, name]) => [String(id), name]));
  const ids = frame.texts("water");
  const heads = ids.map((id) => (names.has(id) ? `${id}.\u00a0${names.get(id)}` : `Water ${id}`));
  const starts = [...ids.keys()].filter((index) => index % WATERS_PER_PAGE === 0);
  const ranges = starts.map((first) => `${ids[first]} to ${ids[Math.min(first + WATERS_PER_PAGE, ids.length) - 1]}`);
  const page = (index: number): HTMLElement => {
    const span = [starts[index], starts[index] + WATERS_PER_PAGE] as const;
    return stateTables(frame.slice(...span), heads.slice(...span), glossary, view);
  };
  return section("Waters", note("Each alone: nothing precipitates."), pages(view, "Waters", ranges, page));
}

function runSections(content: RunContent, view: View): HTMLElement[] {
  const { paths, waters, balance, glossary, redox } = content;
  return [
    ...columnSections(content, view),
    ...(paths?.rows.length ? [pathsSection(paths, glossary, view.within("paths"))] : []),
    ...(waters.rows.length ? [watersSection(content, view.within("waters"))] : []),
    ...(redox.length ? [section("Redox", ...redox.map((sentence) => element("p", {}, sentence)))] : []),
    ...(balance?.rows.length ? [balanceSection(balance, view)] : []),
  ];
}

function sheetScope({ count, samples }: SheetContent): HTMLElement {
  const shown = samples.rows.length;
  const part = shown < count ? ` ${shown.toLocaleString("en")} are shown here; the CSV file has every row.` : "";
  return note(`${plural(count, "sample")}.${part}`);
}

export function jumpTo(target: HTMLElement): void {
  target.tabIndex = -1;
  target.focus({ preventScroll: true });
  target.scrollIntoView();
}

/** A folded part may hold others, which exist only once it has opened. */
function unfold(part: HTMLElement): void {
  for (const details of part.querySelectorAll<HTMLDetailsElement>("details:not([open])")) {
    details.addEventListener("toggle", () => unfold(details), { once: true });
    details.open = true;
  }
}

/** Buttons rather than links: the playground keeps its input in the address's fragment. */
function contents(sections: HTMLElement[]): HTMLElement {
  const jumps = sections.map((target) => button(target.firstChild?.textContent ?? "", () => jumpTo(target)));
  const folds = sections.some((part) => part.querySelector("details"));
  const tools = element(
    "span",
    { className: "tools" },
    folds && button("Unfold all", () => sections.forEach(unfold)),
    button("Print", () => print()),
  );
  return element("nav", { ariaLabel: "Sections" }, ...(jumps.length > 1 ? jumps : []), tools);
}

function sectionsOf(content: Content, view: View): HTMLElement[] {
  if (content.kind === "document") return documentSections(content, view);
  if (content.kind === "phreeqc") return phreeqcSections(content, view);
  return content.kind === "run" ? runSections(content, view) : sheetSections(content, view);
}

function layOut(content: Content, view: View): HTMLElement {
  const stops = content.kind === "run" || content.kind === "phreeqc";
  const sections = sectionsOf(content, view);
  return element(
    "article",
    { className: view.paper ? "report paper" : "report" },
    element("header", {}, element("h1", {}, content.title), !view.paper && contents(sections)),
    content.kind === "sheet" && sheetScope(content),
    messages("failure", content.failures, view, stops ? "The results below stop where each occurred." : undefined),
    messages("warning", content.warnings, view),
    ...sections,
  );
}

/** Shows a report in `parent`, as `settings` say, and keeps in them what the reader changes. Printing gives this report. */
export function showReport(parent: HTMLElement, content: Content, settings: Settings): void {
  const view = View.of(settings);
  parent.replaceChildren(layOut(content, view));
  // At once, so that the page has its full height before a browser corrects how far it is scrolled.
  for (const figure of view.figures) figure.fit();
  printAs(() => layOut(content, View.of(settings, true)));
}
