// The XML schema, made from the reader's own vocabulary. `npx vitest run test/formats/schema --update` writes it.
import type { Field, Rule } from "../src/formats/xml/grammar.js";
import { comment, element, lines, type Markup } from "../src/formats/xml/markup.js";
import { PITZER_RULE } from "../src/formats/xml/pitzer.js";
import { PROBLEM_RULE } from "../src/formats/xml/read-problem.js";
import { SYSTEM_RULE } from "../src/formats/xml/system.js";
import { escapeXml } from "../src/formats/xml/tree.js";

export const ROOTS: Record<string, Rule> = {
  cheproo: PROBLEM_RULE,
  chemicalsystem: SYSTEM_RULE,
  pitzerdatabase: PITZER_RULE,
};

const NUMBER = String.raw`[+\-]?(\d+\.?\d*|\.\d+)([eEdD][+\-]?\d+)?`;

/** Each rule, named after the first path of tags that leads to it. */
export function namedRules(): Map<Rule, string> {
  const names = new Map(Object.entries(ROOTS).map(([tag, rule]) => [rule, tag]));
  for (const [rule, name] of names) {
    for (const [tag, child] of Object.entries(rule.children as Record<string, Rule>)) {
      if (!names.has(child)) names.set(child, `${name}.${tag}`);
    }
  }
  return names;
}

function restriction(name: string | undefined, facets: Markup): Markup {
  return element("xs:simpleType", { name }, element("xs:restriction", { base: "xs:token" }, facets));
}

function attribute([name, { form, standIn, doc }]: [string, Field<unknown>]): Markup {
  const use = standIn === undefined ? undefined : "required";
  const note = doc && `<xs:annotation><xs:documentation>${escapeXml(doc)}</xs:documentation></xs:annotation>`;
  if (typeof form === "string")
    return element("xs:attribute", { name, type: form === "text" ? "xs:string" : form, use }, note);
  const words = form.map((value) => element("xs:enumeration", { value }));
  return element("xs:attribute", { name, use }, note, restriction(undefined, words));
}

function anyOf(members: Markup[]): Markup {
  return members.length ? element("xs:choice", { minOccurs: 0, maxOccurs: "unbounded" }, members) : undefined;
}

export function schema(): string {
  const names = namedRules();
  const member = (name: string, rule: unknown): Markup =>
    element("xs:element", { name, type: names.get(rule as Rule) });
  const complexType = ([{ fields, children, groups = {} }, name]: [Rule, string]): Markup => {
    const wrappers = Object.entries(groups).map(([name, tag]) =>
      element("xs:element", { name }, element("xs:complexType", {}, anyOf([member(tag, children[tag])]))),
    );
    const members = Object.entries(children).map(([tag, rule]) => member(tag, rule));
    const content = anyOf([...wrappers, ...members]);
    return element("xs:complexType", { name }, content, Object.entries(fields).map(attribute));
  };
  const root = element(
    "xs:schema",
    { "xmlns:xs": "http://www.w3.org/2001/XMLSchema" },
    Object.entries(ROOTS).map(([tag, rule]) => member(tag, rule)),
    restriction("quantity", element("xs:pattern", { value: String.raw`(${NUMBER} ?([^\d\s.,].*)?)?` })),
    restriction("integer", element("xs:pattern", { value: `(${NUMBER})?` })),
    [...names].map(complexType),
  );
  const head = comment("The input of cheproo, as docs/input.md describes it. Made by scripts/schema.ts.");
  return `${lines(['<?xml version="1.0" encoding="UTF-8"?>', head, root]).join("\n")}\n`;
}
