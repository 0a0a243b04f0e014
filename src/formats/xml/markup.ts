// Building XML text, indented by two spaces.
import { escapeXml } from "./tree.js";

export type Attributes = Record<string, string | number | boolean | undefined>;

/** Lines of XML, or nothing, nested to any depth. */
export type Markup = string | undefined | readonly Markup[];

export function lines(markup: Markup): string[] {
  if (typeof markup === "string") return [markup];
  return markup?.flatMap(lines) ?? [];
}

/** An element. Undefined attributes are left out, and booleans are "yes" or "no". */
export function element(tag: string, attributes: Attributes = {}, ...children: Markup[]): string[] {
  const written = Object.entries(attributes).flatMap(([name, value]) => {
    const text = typeof value === "boolean" ? (value ? "yes" : "no") : value;
    return text === undefined ? [] : ` ${name}="${escapeXml(String(text))}"`;
  });
  const inner = lines(children).map((line) => `  ${line}`);
  return inner.length ? [`<${tag}${written.join("")}>`, ...inner, `</${tag}>`] : [`<${tag}${written.join("")}/>`];
}

/** An element around `children`, or nothing if there are none. */
export function group(tag: string, ...children: Markup[]): Markup {
  return lines(children).length ? element(tag, {}, children) : undefined;
}

export function comment(text: string): string {
  return `<!-- ${text.replace(/-(?=-)/g, "- ")} -->`;
}
