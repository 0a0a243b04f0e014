// The sections of a report whose figures come ready drawn, as those of a diagram and of a fit do.
import type { DocumentContent, DocumentSection } from "../document.js";
import { element, note, section } from "./dom.js";
import { saveButtons } from "./export.js";
import { Table } from "./table.js";
import type { View } from "./view.js";

type DocumentFigure = NonNullable<DocumentSection["figures"]>[number];

let copies = 0;

/** Each copy gets ids of its own, or its clip paths would be those of another figure. */
function picture({ svg }: DocumentFigure): SVGElement {
  const root = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  const prefix = `copy${copies++}-`;
  for (const node of root.querySelectorAll("*")) {
    for (const attribute of node.attributes) {
      if (attribute.name === "id") attribute.value = prefix + attribute.value;
      else
        attribute.value = attribute.value.replace(attribute.localName === "href" ? /^#/ : /(?<=^url\()#/, `#${prefix}`);
    }
  }
  root.style.colorScheme = "only light";
  return document.adoptNode(root as Element as SVGElement);
}

function figure(drawn: DocumentFigure, wide: boolean, view: View): HTMLElement {
  const className = wide ? "wide" : "";
  if (view.paper) return element("figure", { className }, picture(drawn));
  const tools = element("span", { className: "tools" }, ...saveButtons(drawn.name, () => [picture(drawn), drawn.name]));
  const caption = element("figcaption", {}, tools);
  return element("figure", { className }, caption, element("div", { className: "canvas drawn" }, picture(drawn)));
}

export function documentSections({ sections }: DocumentContent, view: View): HTMLElement[] {
  return sections.map(({ heading, notes = [], figures = [], table }) => {
    const shown = figures.map((drawn) => figure(drawn, figures.length === 1, view));
    const rows = table?.rows.map((row) => row.map(String)) ?? [];
    return section(
      heading,
      ...notes.map(note),
      shown.length > 1 ? element("div", { className: "grid" }, ...shown) : shown[0],
      table && new Table(view, heading, table.columns, rows).element,
    );
  });
}
