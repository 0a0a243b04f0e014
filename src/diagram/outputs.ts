// The files and the report of a diagram.
import { formatCsv } from "../formats/csv.js";
import type { Table } from "../problem/results.js";
import type { DocumentContent, DocumentSection } from "../report/document.js";
import { fieldAt, headingOf, stableArea } from "./diagram.js";
import { diagramSvg, titleOf } from "./svg.js";
import type { Diagram, DiagramKind, DiagramSample } from "./types.js";

const MEANINGS: Record<DiagramKind, string> = {
  predominance: "Each field is that of the dissolved species or the mineral that holds most of the element.",
  solubility:
    "A mineral's field is where any of it forms. Elsewhere the field is that of the dissolved species that holds most of the element.",
};

const figures = (value: number, count: number): number => Number(value.toPrecision(count));

function boundaryTable({ x, y, boundaries }: Diagram): Table {
  const rows = boundaries.flatMap(({ between, line }, k) =>
    line.map((point) => [k + 1, ...between, ...point.map((coordinate) => figures(coordinate, 6))]),
  );
  return { columns: ["boundary", "left", "right", headingOf(x), headingOf(y)], rows };
}

function sampleTable(diagram: Diagram, samples: readonly DiagramSample[]): Table {
  const rows = samples.map(({ name, x, y }) => [
    name,
    figures(x, 4),
    figures(y, 4),
    fieldAt(diagram, x, y)?.name ?? "",
  ]);
  return { columns: ["sample", headingOf(diagram.x), headingOf(diagram.y), "field"], rows };
}

/** The text of `diagram.svg`, `boundaries.csv` and `points.csv`, and of `sample-fields.csv` if there are samples. */
export function diagramFiles(diagram: Diagram, samples: readonly DiagramSample[] = []): Record<string, string> {
  return {
    "diagram.svg": diagramSvg(diagram, samples),
    "boundaries.csv": formatCsv(boundaryTable(diagram)),
    "points.csv": formatCsv(diagram.points),
    ...(samples.length ? { "sample-fields.csv": formatCsv(sampleTable(diagram, samples)) } : {}),
  };
}

/** Each field in which water is stable, with its share of them all. */
export function fieldTable({ fields }: Diagram): Table {
  const stable = fields.filter(({ kind }) => kind !== "unstable");
  const whole = stableArea(fields);
  const kinds: Record<string, string> = { solute: "dissolved", mineral: "mineral" };
  const rows = stable.map(({ name, kind, area }) => [name, kinds[kind] ?? "", `${figures((100 * area) / whole, 2)} %`]);
  return { columns: ["Field", "Kind", "Area"], rows };
}

export function diagramContent(diagram: Diagram, samples: readonly DiagramSample[] = []): DocumentContent {
  const { kind, fields, minerals, warnings, failures } = diagram;
  const hasLimits = fields.some((field) => field.kind === "unstable");
  const limits = hasLimits ? " Dashed lines are the limits of water's stability at 1 atm." : "";
  const free = minerals.length
    ? `These minerals were free to form: ${minerals.join(", ")}.`
    : "No mineral was free to form.";
  const svg = diagramSvg(diagram, samples);
  const sections: DocumentSection[] = [
    { heading: "Diagram", notes: [MEANINGS[kind] + limits], figures: [{ name: "diagram", svg }] },
    { heading: "Fields", notes: [free], table: fieldTable(diagram) },
  ];
  if (samples.length) {
    const note = "A sample's field is that of the diagram's conditions, not of its own temperature and composition.";
    sections.push({ heading: "Samples", notes: [note], table: sampleTable(diagram, samples) });
  }
  return { kind: "document", title: titleOf(diagram), warnings, failures, sections };
}
