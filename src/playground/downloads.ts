// The files that the command would write, and the input that made them.
import { formatCsv } from "../formats/csv.js";
import { workbookBytes } from "../formats/workbook-writer.js";
import { renderContent } from "../report/report.js";
import { button, download, element } from "../report/view/dom.js";
import { fileName } from "../report/view/export.js";
import { writeArchive } from "./archive.js";
import { lastPart } from "./file-kinds.js";
import { bytesOf, type Input } from "./input.js";
import type { Finished } from "./messages.js";

const WORKBOOK = "speciated.xlsx";

const save = (name: string, content: BlobPart): void =>
  download(name, new Blob([content], { type: "application/octet-stream" }));

/** One file as it is; several, or one with options, as an archive. */
export function saveInput(input: Input): void {
  const names = Object.keys(input.files);
  if (names.length === 1 && !input.flags && !input.diagram) save(lastPart(names[0]), bytesOf(input, names[0]));
  else save("cheproo-input.zip", writeArchive(input));
}

export function downloadBar({ content, files, report, workbook }: Finished, input: Input): HTMLElement {
  const makers: [name: string, make: () => string][] = [
    ...files.map(([name, file]): [string, () => string] => [
      name,
      () => (typeof file === "string" ? file : formatCsv(file)),
    ]),
    [report, () => renderContent(content)],
  ];
  const all = button("All (.zip)", () => {
    const results = makers.map(([name, make]): [string, string] => [name, make()]);
    save(`${fileName(content.title)}.zip`, writeArchive(input, results));
  });
  const each = makers.map(([name, make]) => button(name, () => save(name, make())));
  if (workbook)
    each.splice(
      1,
      0,
      button(WORKBOOK, async () => save(WORKBOOK, (await workbookBytes("Speciated", workbook)).slice())),
    );
  return element("div", { className: "downloads", role: "group", ariaLabel: "Download" }, "Download", all, ...each);
}
