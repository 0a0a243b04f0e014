// The script of report.html.
import { viewReport } from "./viewer.js";

const content = JSON.parse(document.getElementById("content")?.textContent ?? "");
document.getElementById("report")?.replaceChildren(viewReport(content));
