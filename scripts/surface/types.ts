// The exported types of a checkout, member by member, as the compiler sees them.
import { join } from "node:path";
import { ModifierFlags } from "typescript/ast";
import { API, SymbolFlags, type Symbol as TsSymbol, type Type } from "typescript/sync";

/**
 * One fact for each export, and one for each kind of value that a member, argument or result may have. A type in `cited`
 * (by default, any exported one) is referred to by name. All others are spelt out, so their names and files are free.
 * `values` names the exports that exist at run time.
 */
export function typeFacts(root: string, values: readonly string[], cited?: ReadonlySet<string>): string[] {
  const api = new API({ cwd: root });
  try {
    const entry = join(root, "src", "index.ts");
    const program = api.createProgram([entry], api.parseConfigFile(join(root, "tsconfig.json")).options);
    const { checker } = program.getProject();
    const facts: string[] = [];
    const exported = checker.getExportsOfModule(checker.getSymbolOfSourceFile(entry) as TsSymbol).map((alias) => {
      const symbol = alias.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
      const type = symbol.flags & SymbolFlags.Type ? checker.getDeclaredTypeOfSymbol(symbol) : undefined;
      return { name: alias.name, symbol, type };
    });
    const names = new Map(
      exported.filter(({ name }) => cited?.has(name) ?? true).map((one) => [one.type?.id, one.name]),
    );

    const isForeign = (symbol?: TsSymbol): boolean =>
      symbol?.declarations.some(({ path }) => /node_modules|lib\.[\w.]+\.d\.ts$/.test(path)) ?? false;
    const isHidden = (symbol: TsSymbol): boolean => {
      const { modifierFlags = 0 } = (symbol.valueDeclaration?.resolve() ?? {}) as { modifierFlags?: number };
      if (modifierFlags & ModifierFlags.NonPublicAccessibilityModifier || /^(#|__#|prototype$)/.test(symbol.name))
        return true;
      return checker.getJsDocTagsOfSymbol(symbol).some(({ name }) => name === "internal");
    };

    const describe = (path: string, type: Type, outer: readonly number[]): void => {
      const within = [...outer, type.id];
      const symbol = type.getSymbol();
      if (outer.includes(type.id)) return;
      if (type.isUnionType()) for (const member of type.getTypes()) describe(path, member, within);
      else if (outer.length && names.has(type.id)) facts.push(`${path}: ${names.get(type.id)}`);
      else if (type.isLiteralType()) facts.push(`${path}: ${JSON.stringify(type.value)}`);
      else if (!type.isObjectType() && !type.isIntersectionType()) facts.push(`${path}: ${checker.typeToString(type)}`);
      else if (type.isTypeReference() && (isForeign(symbol) || type.isTupleType())) {
        const container = checker.isArrayType(type) || type.isTupleType() ? "" : symbol?.name;
        if (container) facts.push(`${path}: ${container}`);
        if (/\dArray$/.test(container ?? "")) return;
        for (const [k, argument] of checker.getTypeArguments(type).entries())
          describe(`${path}[${k || ""}]`, argument, within);
      } else if (isForeign(symbol) && symbol?.name !== "__type") facts.push(`${path}: ${symbol?.name}`);
      else describeMembers(path, type, within);
    };

    const describeMembers = (path: string, type: Type, within: readonly number[]): void => {
      for (const member of type.getProperties()) {
        if (isForeign(member) || isHidden(member)) continue;
        describe(`${path}.${member.name.replace(/@\d+$/, "")}`, checker.getTypeOfSymbol(member), within);
      }
      for (const { valueType } of type.getIndexInfos()) describe(`${path}[key]`, valueType, within);
      for (const signature of [...type.getCallSignatures(), ...type.getConstructSignatures()]) {
        const { modifierFlags = 0 } = (signature.declaration?.resolve() ?? {}) as { modifierFlags?: number };
        if (modifierFlags & ModifierFlags.NonPublicAccessibilityModifier) continue;
        for (const [k, parameter] of signature.getParameters().entries())
          describe(`${path}(${k + 1})`, checker.getTypeOfSymbol(parameter), within);
        describe(`${path}()`, signature.getReturnType(), within);
      }
    };

    for (const { name, symbol, type } of exported) {
      facts.push(name);
      if (type) describe(name, type, []);
      if (values.includes(name)) describe(`typeof ${name}`, checker.getTypeOfSymbol(symbol), []);
    }
    return facts;
  } finally {
    api.close();
  }
}
