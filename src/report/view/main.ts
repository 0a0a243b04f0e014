// The script of report.html.
import type { Settings } from "./view.js";
import { showReport } from "./viewer.js";

const content = JSON.parse(document.getElementById("content")?.textContent ?? "");
// The view is kept with the page's entry in the history, so that Back and Reload find it as it was left.
const settings: Settings = history.state ?? {};
const save = (): void => history.replaceState(settings, "");

showReport(document.getElementById("report") as HTMLElement, content, settings);
for (const type of ["change", "click"]) addEventListener(type, save);
// This event does not bubble, so it is seen here before the part that opens has seen it.
addEventListener("toggle", () => setTimeout(save), { capture: true });
