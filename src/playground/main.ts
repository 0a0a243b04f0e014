// The playground's controls, and what its address says to open.
import { element } from "../report/view/dom.js";
import { saveInput } from "./downloads.js";
import { examples } from "./examples.generated.js";
import type { Input } from "./messages.js";
import { part, say } from "./page.js";
import { Session } from "./session.js";
import { decodeInput, encodeInput, isShared } from "./share.js";

const FIRST_EXAMPLE = "wad";
/** Mail and chat programs may cut a link that is longer. */
const SAFE_LINK_LENGTH = 8000;

const picker = part<HTMLSelectElement>("example");
const chooser = part<HTMLInputElement>("chooser");
const link = part<HTMLInputElement>("link");
const session = new Session(() => setAddress(""));
const { workspace } = session;
/** The example that the files came from, if any. */
let origin = "";

/** The address says what is on the page, or nothing. */
function setAddress(fragment: string): void {
  if (location.hash !== fragment) history.replaceState(null, "", location.pathname + location.search + fragment);
  link.hidden = true;
}

function setOrigin(example: string): void {
  origin = picker.value = example;
}

function open(input: Input, example = ""): boolean {
  if (workspace.edited && !confirm("Discard your changes to the input?")) {
    picker.value = origin;
    return false;
  }
  setOrigin(example);
  workspace.load(input);
  session.clearResults();
  void session.run();
  return true;
}

function openExample(name: string): boolean {
  const example = examples.find((each) => each.name === name);
  return example !== undefined && open(example.input, name);
}

async function openAddress(): Promise<void> {
  const { hash } = location;
  const shared = isShared(hash) ? await decodeInput(hash) : undefined;
  const named = examples.find(({ name }) => hash === `#example=${name}`);
  const broken = hash !== "" && !shared && !named;
  part("broken").hidden = !broken;
  if (shared) open(shared);
  else if (named || !workspace.input.main) openExample(named?.name ?? FIRST_EXAMPLE);
}

async function addFiles(files: File[]): Promise<void> {
  try {
    if (!(await workspace.add(files))) return;
  } catch (error) {
    say("No file was added.");
    workspace.showFaults([{ text: (error as Error).message }]);
    return;
  }
  setOrigin("");
  session.clearResults();
  await session.run();
}

async function share(): Promise<void> {
  const { input } = workspace;
  setAddress(await encodeInput(input));
  workspace.markSaved(input);
  link.value = location.href;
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
  const ran = await session.run();
  // On a phone the results lie below the input, out of sight.
  const { top } = part("output").getBoundingClientRect();
  if (ran && top > innerHeight / 2) part("output").scrollIntoView();
}

picker.append(...examples.map(({ name, title }) => element("option", { value: name }, title)));
picker.onchange = () => {
  if (!openExample(picker.value)) return;
  setAddress(`#example=${picker.value}`);
  part("broken").hidden = true;
};
chooser.onchange = () => {
  void addFiles([...(chooser.files ?? [])]);
  chooser.value = "";
};
part("add").onclick = () => chooser.click();
part("run").onclick = run;
part("cancel").onclick = () => session.cancel();
part("share").onclick = share;
part("save").onclick = () => {
  saveInput(workspace.input);
  workspace.markSaved(workspace.input);
};

addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    void run();
  }
  if (event.key === "Escape" && !event.defaultPrevented) session.cancel();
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
addEventListener("beforeunload", (event) => workspace.edited && event.preventDefault());
addEventListener("hashchange", openAddress);

await openAddress();
