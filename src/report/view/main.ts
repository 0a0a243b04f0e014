// The script of report.html.
import type { Settings } from "./view.js";
import { showReport } from "./viewer.js";

const content = JSON.parse(document.getElementById("content")?.textContent ?? "");
// The view is kept with the page's entry in the history, so that Back and Reload find it as it was left.
const settings: Settings = history.state ?? {};
let timer = 0;

/** After the control's own handler, and once for a burst of events, since a browser limits how often history is written. */
function saveSoon(): void {
  clearTimeout(timer);
  timer = window.setTimeout(() => history.replaceState(settings, ""));
}

showReport(document.getElementById("report") as HTMLElement, content, settings);
for (const type of ["change", "toggle", "click"]) addEventListener(type, saveSoon, { capture: true });
