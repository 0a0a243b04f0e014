// Tells the editor the tags and attributes that the reader accepts.
import type { ElementSpec } from "@codemirror/lang-xml";
import type { Rule } from "../formats/xml/grammar.js";
import { PROBLEM_RULE } from "../formats/xml/read-problem.js";

/** CodeMirror knows a tag by its name alone, so a tag with several uses, such as `<species>`, offers all of them. */
export function tagSpecs(): ElementSpec[] {
  const tags = new Map<string, Set<Rule>>();
  const visit = (name: string, rule: Rule): void => {
    const uses = tags.get(name) ?? new Set();
    if (uses.has(rule)) return;
    tags.set(name, uses.add(rule));
    for (const [child, inner] of Object.entries(rule.children)) visit(child, inner as Rule);
    for (const [group, child] of Object.entries(rule.groups ?? {})) {
      visit(group, { fields: {}, children: { [child]: rule.children[child] } });
    }
  };
  visit("cheproo", PROBLEM_RULE);
  return [...tags].map(([name, uses]) => {
    const fields = new Map([...uses].flatMap((rule) => Object.entries(rule.fields)));
    const meanings = (key: string): string =>
      [...new Set([...uses].flatMap(({ fields }) => fields[key]?.doc ?? []))].join(" ");
    return {
      name,
      top: name === "cheproo",
      children: [...new Set([...uses].flatMap((rule) => Object.keys({ ...rule.children, ...rule.groups })))],
      attributes: [...fields].map(([key, { form }]) => ({
        name: key,
        values: typeof form === "string" ? [] : form,
        completion: { info: meanings(key) },
      })),
    };
  });
}
