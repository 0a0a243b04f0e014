// A report is one file: the results as JSON, and the viewer that draws them when the page opens.
import type { PhreeqcResults } from "../phreeqc/phreeqc.js";
import type { Results } from "../problem/results.js";
import {
  type Content,
  phreeqcContent,
  type ReportOptions,
  runContent,
  type SheetResults,
  sheetContent,
} from "./content.js";
import { licences, script, style } from "./viewer.generated.js";

export { MAX_REPORTED_SAMPLES, type ReportOptions, type SheetResults } from "./content.js";

/** The page may load nothing from anywhere; `blob:` is how a figure becomes a PNG. */
const POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:";

const escapeText = (text: string): string => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

/** The text of a report's file. */
export function renderContent(content: Content): string {
  // Without a "<", no name can close the element that holds it.
  const json = JSON.stringify(content).replaceAll("<", "\\u003c");
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="only light">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>${escapeText(content.title)}</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body class="standalone">
<main id="report"><noscript>This report needs JavaScript. The same results are in the files beside it.</noscript></main>
<footer><details><summary>Made by cheproo. Drawn with Observable Plot and D3: licences</summary>
<pre>${escapeText(licences)}</pre></details></footer>
<script id="content" type="application/json">${json}</script>
<script>${script}</script>
</body>
</html>
`;
}

/** The text of `report.html` for a run. */
export function renderReport(results: Results, options: ReportOptions): string {
  return renderContent(runContent(results, options));
}

/** The report of a PHREEQC input, with a plot for each USER_GRAPH. */
export function renderPhreeqcReport(results: PhreeqcResults, options: Pick<ReportOptions, "title">): string {
  return renderContent(phreeqcContent(results, options.title));
}

/** The report of a speciated sheet, with its Piper diagram. */
export function renderSheetReport(sheet: SheetResults, options: Pick<ReportOptions, "title">): string {
  return renderContent(sheetContent(sheet, options.title));
}
