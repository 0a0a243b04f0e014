// The form for the options of a sheet and of a diagram. Its fields are named as the commands' options, and as messages name them.
import { DIAGRAM_FLAGS } from "../diagram/flags.js";
import { type Flag, type FlagValues, flagKey } from "../problem/flags.js";
import { element } from "../report/view/dom.js";
import { SHEET_FLAGS } from "../sheet/flags.js";
import { databaseFlag, databaseName, ELEMENT, taskOf } from "./commands.js";
import type { Input } from "./input.js";

type Value = FlagValues[string];

const TASKS = ["Speciation", "Stability diagram"];

function menu(options: readonly string[], value: string, onChange: (value: string) => void): HTMLElement {
  const select = element(
    "select",
    { onchange: () => onChange(select.value) },
    ...options.map((one) => element("option", {}, one)),
  );
  select.value = value;
  return select;
}

function control(
  { value: form, choices, repeats }: Flag,
  value: Value | undefined,
  set: (value: Value) => void,
): HTMLElement {
  if (choices) return menu(["", ...choices], String(value ?? ""), set);
  if (!form) {
    const box = element("input", { type: "checkbox", checked: value === true, onchange: () => set(box.checked) });
    return box;
  }
  const common = { value: [value ?? []].flat().join("\n"), spellcheck: false, autocapitalize: "off" };
  const field = repeats
    ? element("textarea", { ...common, rows: 1, placeholder: `${form}, one to a line` })
    : element("input", { ...common, placeholder: form });
  field.oninput = () =>
    set(repeats ? field.value.split("\n").flatMap((line) => line.trim() || []) : field.value.trim());
  return field;
}

export class FlagForm {
  diagram = false;
  flags: FlagValues = {};
  /** What decides which fields there are. */
  private layout = "";
  private readonly reading = element("details");
  private readonly hint = element("p", { className: "note" });

  constructor(
    private readonly parent: HTMLElement,
    private readonly onChange: () => void,
  ) {}

  load({ diagram = false, flags }: Input): void {
    [this.diagram, this.flags, this.layout] = [diagram, { ...flags }, ""];
  }

  /** What was said of one sheet, such as its units, must not be taken to hold for the next. */
  forgetSheet(): void {
    for (const flag of SHEET_FLAGS) delete this.flags[flagKey(flag)];
    this.layout = "";
  }

  /** Goes back to the usual database, which is the last that was added. */
  forgetDatabase(): void {
    delete this.flags.database;
    this.layout = "";
  }

  /** Shows the fields that `input` can use. They are left alone while they stay the same, since one may be in use. */
  show(input: Input): void {
    const [task, database] = [taskOf(input), databaseFlag(input)];
    const layout = JSON.stringify([task, !input.main, database.choices]);
    if (layout === this.layout) return;
    this.layout = layout;
    this.parent.hidden = task !== "sheet" && task !== "diagram";
    this.hint.textContent = "";
    const hadFocus = this.parent.contains(document.activeElement);
    const purpose = menu(TASKS, TASKS[Number(this.diagram)], (chosen) => {
      this.diagram = chosen === TASKS[1];
      this.onChange();
    });
    const ofSheet = element("div", {}, ...SHEET_FLAGS.map((flag) => this.field(flag)));
    this.reading.replaceChildren(element("summary", {}, "How the sheet is read"), ofSheet);
    this.reading.open = SHEET_FLAGS.some((flag) => input.flags?.[flagKey(flag)]);
    this.parent.replaceChildren(
      ...(input.main ? [element("label", {}, "Calculate", purpose)] : []),
      this.field(
        database,
        menu(database.choices, databaseName(input), (name) => this.set(database, name)),
      ),
      ...(this.diagram ? [ELEMENT, ...DIAGRAM_FLAGS].map((flag) => this.field(flag)) : []),
      ...(input.main ? [this.reading] : []),
      this.hint,
    );
    if (hadFocus) purpose.focus();
  }

  /** Unfolds the options of the sheet if a message asks for one. */
  reveal(message: string): void {
    if (SHEET_FLAGS.some(({ name }) => message.includes(`--${name}`))) this.reading.open = true;
  }

  private set(flag: Flag, value: Value): void {
    this.flags[flagKey(flag)] = value;
    this.onChange();
  }

  private field(flag: Flag, given?: HTMLElement): HTMLElement {
    const name = flag === ELEMENT ? "Element" : `--${flag.name}`;
    const field = given ?? control(flag, this.flags[flagKey(flag)], (value) => this.set(flag, value));
    field.onfocus = () => this.hint.replaceChildren(`${name}: ${flag.help}.`);
    return element("label", { title: flag.help }, name, Object.assign(field, { ariaLabel: name }));
  }
}
