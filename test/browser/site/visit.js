// The page that Firefox opens. It uses the library, a report and the playground, and sends what it finds to its server.
import * as library from "./browser/index.js";
import { job } from "./job.js";
import { labelFaults } from "./labels.js";

const locate = (name) => new URL(`/examples/${name}/cheproo.xml`, location.href).href;

async function until(condition) {
  while (!condition()) await new Promise((resolve) => setTimeout(resolve, 50));
}

async function openFrame(src) {
  const frame = Object.assign(document.createElement("iframe"), { src, width: 1200, height: 800 });
  document.body.replaceChildren(frame);
  await new Promise((resolve) => frame.addEventListener("load", resolve));
  return frame;
}

function inWorker() {
  const worker = new Worker(import.meta.url, { type: "module" });
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = ({ message }) => reject(new Error(message));
  });
}

async function report(src) {
  const { contentDocument: page, contentWindow: view } = await openFrame(src);
  const all = (selector) => [...page.querySelectorAll(selector)];
  const count = () => all(".canvas svg :is(path, circle)").length;
  const found = {
    headings: all("h2").map((h) => h.textContent),
    faults: labelFaults(".canvas > svg", page),
    marks: count(),
  };
  page.querySelector(".legend input").click();
  view.dispatchEvent(new Event("beforeprint"));
  return { ...found, marksAfterSwitch: count(), printedRows: all(".paper tbody tr").length };
}

async function playground() {
  const frame = await openFrame("playground/index.html#example=lab-sheet");
  const text = (selector) => frame.contentDocument.querySelector(selector)?.textContent;
  const ended = () => until(() => /^(Finished|Not run)/.test(text("#status")));
  await ended();
  const field = frame.contentDocument.querySelector('[aria-label="--database"]');
  Object.assign(field, { value: "brine" }).dispatchEvent(new Event("change"));
  const reloaded = new Promise((resolve) => frame.addEventListener("load", resolve));
  frame.contentWindow.location.reload();
  await reloaded;
  await ended();
  return text("#results");
}

const send = (found) => fetch("/", { method: "POST", body: JSON.stringify(found) });

if (typeof document === "undefined") postMessage(await job(library, locate, 2));
else {
  try {
    await send({
      agent: navigator.userAgent,
      page: await job(library, locate, 2),
      worker: await inWorker(),
      wad: await report("wad/report.html"),
      sheet: await report("wells-out.html"),
      playground: await playground(),
    });
  } catch (error) {
    await send({ error: `${error}\n${error.stack}` });
  }
}
