// The numbers of a species or a surface, which stand in <property name value> children and not in attributes.
import type { AnyDeclaration, Declaration, DeclaredAttribute } from "../../problem/declaration.js";
import type { Dimension } from "../../problem/units.js";
import type { Replacements } from "./declared.js";
import { element } from "./markup.js";

const isProperty = ({ kind }: DeclaredAttribute): boolean => kind.form === "quantity";

/** The dimension of each property of `declarations`, by its name. */
export function propertiesOf(...declarations: AnyDeclaration[]): Record<string, Dimension> {
  const all = declarations.flatMap(({ attributes }) => attributes);
  return Object.fromEntries(all.flatMap(({ xml, kind }) => (kind.form === "quantity" ? [[xml, kind.dimension]] : [])));
}

/** `declaration` with only the members that stand in its own tag. */
export function withoutProperties({ tag, check, members, attributes }: AnyDeclaration): AnyDeclaration {
  return { tag, check, members, attributes: attributes.filter((attribute) => !isProperty(attribute)) };
}

/** Replaces each number of `spec` by its `<property>`. */
export function asProperties<T>({ attributes }: Declaration<T>, spec: T): Replacements<T> {
  const entries = attributes.filter(isProperty).map(({ key, xml }) => {
    const value = spec[key as keyof T] as number | undefined;
    return [key, value === undefined ? undefined : element("property", { name: xml, value })];
  });
  return Object.fromEntries(entries);
}
