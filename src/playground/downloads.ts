// The files that `cheproo run` would write, and the input that made them.
import { strToU8, zipSync } from "fflate";
import { formatCsv } from "../formats/csv.js";
import { renderPhreeqcReport, renderReport } from "../report/report.js";
import { button, download, element } from "../report/view/dom.js";
import { fileName } from "../report/view/export.js";
import type { Finished, FinishedPhreeqc, FinishedProblem, Input } from "./messages.js";

type Maker = [name: string, make: () => string];

/** A name from a link or an input may hold a path, which would unpack outside the archive's folder. */
const withoutPath = (name: string): string => name.replace(/^.*[\\/]/s, "");

function phreeqcFiles({ phreeqc, listing, options }: FinishedPhreeqc): Maker[] {
  return [
    ...phreeqc.files.map(({ name, text }): Maker => [withoutPath(name), () => text]),
    [`${withoutPath(options.title)}.out`, () => listing],
    ["report.html", () => renderPhreeqcReport(phreeqc, options)],
  ];
}

function resultFiles({ results, options }: FinishedProblem): Maker[] {
  const { warnings: _, failures, ...tables } = results;
  const files = Object.entries(tables).flatMap(([name, table]): Maker[] =>
    table ? [[`${name}.csv`, () => formatCsv(table)]] : [],
  );
  files.push(["report.html", () => renderReport(results, options)]);
  if (failures.length) files.push(["failures.txt", () => failures.map(({ message }) => `${message}\n`).join("")]);
  return files;
}

function saveZip(name: string, files: [name: string, text: string][]): void {
  const zip = zipSync(Object.fromEntries(files.map(([path, text]) => [path, strToU8(text)])));
  download(`${name}.zip`, new Blob([zip as Uint8Array<ArrayBuffer>], { type: "application/zip" }));
}

const inputFiles = ({ files }: Input): [string, string][] =>
  Object.entries(files).map(([name, text]) => [withoutPath(name), text]);

/** One file as it is, several as an archive. */
export function saveInput(input: Input): void {
  const files = inputFiles(input);
  if (files.length > 1) saveZip("cheproo-input", files);
  else download(files[0][0], new Blob([files[0][1]], { type: "application/octet-stream" }));
}

export function downloadBar(finished: Finished, input: Input): HTMLElement {
  const files = "phreeqc" in finished ? phreeqcFiles(finished) : resultFiles(finished);
  const all = button("All (.zip)", () => {
    const results = files.map(([name, make]): [string, string] => [`results/${name}`, make()]);
    saveZip(fileName(finished.options.title), [...inputFiles(input), ...results]);
  });
  const each = files.map(([name, make]) => button(name, () => download(name, new Blob([make()]))));
  return element("div", { className: "downloads", role: "group", ariaLabel: "Download" }, "Download", all, ...each);
}
