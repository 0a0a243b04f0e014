// The playground's controls.
import { saveInput } from "./downloads.js";
import { readDropped } from "./dropped.js";
import { dismissible, part, say } from "./page.js";
import { Shelf } from "./shelf.js";

/** Mail and chat programs may cut a link that is longer. */
const SAFE_LINK_LENGTH = 8000;

const chooser = part<HTMLInputElement>("chooser");
const help = part<HTMLDialogElement>("help");
const shelf = new Shelf();
const { session } = shelf;

async function addFiles(files: File[]): Promise<void> {
  const dropped = await readDropped(files);
  shelf.add(dropped);
  dismissible("refused", dropped.refused.join(" "));
}

async function share(): Promise<void> {
  const link = part<HTMLInputElement>("link");
  link.value = await shelf.share();
  link.hidden = false;
  link.select();
  const copied = await navigator.clipboard?.writeText(link.value).then(
    () => true,
    () => false,
  );
  const caution = link.value.length > SAFE_LINK_LENGTH ? " It is long, and mail or chat may cut it short." : "";
  say(`${copied ? "Link copied." : "Copy the link."}${caution}`);
}

async function run(): Promise<void> {
  shelf.dismissBroken();
  const ran = await session.run();
  // On a phone the results lie below the input, out of sight.
  const { top } = part("output").getBoundingClientRect();
  if (ran && top > innerHeight / 2) part("output").scrollIntoView();
}

chooser.onchange = () => {
  void addFiles([...(chooser.files ?? [])]);
  chooser.value = "";
};
part("add").onclick = () => chooser.click();
part("run").onclick = run;
part("cancel").onclick = () => session.cancel();
part("share").onclick = share;
part("save").onclick = () => {
  saveInput(session.workspace.input);
  shelf.markSaved(session.workspace.input);
};
part("restore").onclick = () => shelf.restoreOriginal();
part("forget").onclick = () => shelf.forget();
part("dismiss-broken").onclick = () => shelf.dismissBroken();
part("open-help").onclick = () => help.showModal();
part("close-help").onclick = () => help.close();
// On a phone the buttons and the notices lie over the top of the results.
new ResizeObserver(([{ target }]) =>
  document.documentElement.style.setProperty("--covered", `${target.clientHeight}px`),
).observe(part("top"));

addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    void run();
  }
  if (event.key === "Escape" && !event.defaultPrevented && !help.open) session.cancel();
});
// Captured, or the editor would paste a dropped file into the one on show.
for (const type of ["dragover", "dragleave", "drop"] as const) {
  const listener = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    document.body.classList.toggle("dropping", type === "dragover");
    if (type === "drop") void addFiles([...event.dataTransfer.files]);
  };
  addEventListener(type, listener, { capture: true });
}
addEventListener("beforeunload", (event) => shelf.isAtRisk() && event.preventDefault());
// A phone may end a page that is out of sight without a word.
document.addEventListener("visibilitychange", () => shelf.flush());
addEventListener("storage", () => shelf.showState());
addEventListener("hashchange", () => shelf.openAddress());

await shelf.openAddress();
