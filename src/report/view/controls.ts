// Controls that keep their state in the view. A browser must not restore them itself: it would not tell the plots.
import { type Child, element, note } from "./dom.js";
import type { Setting, View } from "./view.js";

export function checkbox(setting: Setting<boolean>, onChange: () => void, ...label: Child[]): HTMLElement {
  const input = element("input", { type: "checkbox", checked: setting.value, autocomplete: "off" });
  input.onchange = () => {
    setting.value = input.checked;
    onChange();
  };
  return element("label", { className: "check" }, input, ...label);
}

/** One of several options. It is remembered by its text, since another run may offer others. */
export class Choice {
  private readonly setting: Setting<string>;

  constructor(
    view: View,
    private readonly label: string,
    private readonly options: readonly string[],
    private readonly usual: number = 0,
  ) {
    this.setting = view.setting(label, "");
  }

  get index(): number {
    const index = this.options.indexOf(this.setting.value);
    return index < 0 ? this.usual : index;
  }

  menu(onChange: () => void): HTMLElement {
    const options = this.options.map((option) => element("option", {}, option));
    const select = element("select", { autocomplete: "off" }, ...options);
    select.selectedIndex = this.index;
    select.onchange = () => {
      this.setting.value = this.options[select.selectedIndex];
      onChange();
    };
    return element("label", { className: "choice" }, `${this.label} `, select);
  }

  slider(onChange: () => void): HTMLElement {
    const output = element("output", {}, this.options[this.index]);
    const input = element("input", { type: "range", max: String(this.options.length - 1), autocomplete: "off" });
    input.valueAsNumber = this.index;
    input.ariaValueText = output.value;
    input.oninput = () => {
      this.setting.value = output.value = input.ariaValueText = this.options[input.valueAsNumber];
      onChange();
    };
    return element("label", { className: "slider" }, this.label, input, output);
  }
}

/** Options that are alike are numbered, so that each can be chosen. */
export function distinct(names: readonly string[]): string[] {
  const seen = new Map<string, number>();
  return names.map((name) => {
    const count = (seen.get(name) ?? 0) + 1;
    seen.set(name, count);
    return count > 1 ? `${name} (${count})` : name;
  });
}

/** One page at a time and a menu of them; on paper, all the pages. */
export function pages(view: View, label: string, names: string[], build: (index: number) => Node): HTMLElement {
  if (view.paper || names.length < 2) return element("div", {}, ...names.map((_, index) => build(index)));
  const choice = new Choice(view, label, distinct(names));
  const page = element("div", {}, build(choice.index));
  const menu = choice.menu(() => page.replaceChildren(build(choice.index)));
  return element("div", {}, element("div", { className: "controls" }, menu), page);
}

/** A folded part, which is built when it first opens. On paper one that is closed is named as left out. */
export function disclosure(view: View, summary: string, build: () => Node): HTMLElement {
  // What a summary lists after its colon differs from run to run.
  const open = view.setting(summary.split(":")[0], false);
  if (view.paper) {
    if (!open.value) return note(`Not printed, because it is folded on the screen. ${summary}.`);
    return element("div", {}, element("h4", {}, summary), build());
  }
  const details = element("details", { open: open.value }, element("summary", {}, summary), open.value && build());
  details.ontoggle = () => {
    open.value = details.open;
    if (details.open && details.childElementCount < 2) details.append(build());
  };
  return details;
}
