// The Python classes whose methods are PhreeqcRM's and IPhreeqc's calls. Those in bindings/python derive from them.
import { type Call, callsOf, wireName } from "../calls.js";
import { isPythonOnly, isUnsupported, outParameter, type Parameter, sentParameters } from "../signature.js";
import { NOTICE } from "./location.js";

/** The phreeqcrm package gives these another form, so they are written by hand. */
const IRREGULAR = [
  "GetBackwardMapping",
  "GetSpeciesStoichiometry",
  "GetSelectedOutputHeadings",
  "GetPrintChemistryOn",
  "Abort",
];

/** The annotation of an argument, and the function that makes it fit to send. */
function argumentType({ kind, shape }: Parameter): [annotation: string, conversion: string] {
  if (shape) return ["ArrayLike", `${kind}s`];
  if (kind === "string" || kind === "line") return ["Text", "text"];
  if (kind === "flag") return ["bool | int", "bool"];
  return kind === "double" ? ["float", "float"] : ["SupportsIndex", "index"];
}

/** The annotation of a result, and the expression that gives it, with `$` for the arguments of the request. */
function resultType(call: Call): [annotation: string, expression: string] {
  const out = outParameter(call);
  if (out?.kind === "string" && out.shape) return ["tuple[str, ...]", "tuple(self._value($))"];
  if (out?.shape) return [out.kind === "int" ? "Ints" : "Doubles", `${out.kind}s(self._value($))`];
  if (out || call.result === "text") return ["str", "str(self._value($))"];
  const types: Partial<Record<Call["result"], [string, string]>> = {
    int: ["int", "self._count($)"],
    flag: ["bool", "bool(self._value($))"],
    double: ["float", "float(self._value($))"],
    print: ["None", 'print(self._value($), end="")'],
  };
  return types[call.result] ?? ["int", "self._status($)"];
}

/** A call with arguments that may be left out is two methods, and the name of the one that takes them ends in `_mix`. */
function variants(call: Call): [name: string, parameters: Parameter[]][] {
  const all = sentParameters(call);
  const required = all.filter(({ optional }) => !optional);
  const plain: [string, Parameter[]] = [call.name, required];
  return required.length === all.length ? [plain] : [plain, [`${call.name}_mix`, all]];
}

function define(name: string, parameters: readonly Parameter[], annotation: string, statement: string): string {
  const declared = parameters.map(
    (one) => `, ${one.name}: ${argumentType(one)[0]}${one.name === "append" ? " = False" : ""}`,
  );
  return `    def ${name}(self${declared.join("")}) -> ${annotation}:\n        ${statement}\n`;
}

const converted = (parameter: Parameter): string => `${argumentType(parameter)[1]}(${parameter.name})`;

function methods(call: Call): string[] {
  const isByHand = ["new", "end", "id"].includes(call.result) || IRREGULAR.includes(call.name);
  if (isByHand || isPythonOnly(call) || isUnsupported(call)) return [];
  const [annotation, expression] = resultType(call);
  return variants(call).map(([name, parameters]) => {
    const request = [`"${wireName(call)}"`, ...parameters.map(converted)].join(", ");
    return define(
      name,
      parameters,
      annotation,
      `${annotation === "None" ? "" : "return "}${expression.replace("$", request)}`,
    );
  });
}

function yamlMethods(call: Call): string[] {
  const isAction = call.result === "status" || call.name === "FindComponents";
  if (!isAction || outParameter(call) || isUnsupported(call) || IRREGULAR.includes(call.name)) return [];
  return variants(call).map(([name, parameters]) => {
    const key = (one: Parameter): string => (name === "InitialPhreeqc2Module" ? "ic" : one.name);
    const entries = parameters.map((one) => `, ${key(one)}=${converted(one)}`);
    return define(`YAML${name}`, parameters, "None", `self._add("${name}"${entries.join("")})`);
  });
}

export function pythonSources(): Record<string, string> {
  const classes = [
    ["ModuleCalls(Remote)", callsOf("module").flatMap(methods)],
    ["IPhreeqcCalls(Remote)", callsOf("iphreeqc").flatMap(methods)],
    ["YamlCalls(YamlDocument)", callsOf("module").flatMap(yamlMethods)],
  ] as const;
  return {
    "python/cheproo/_calls.py": `# ${NOTICE}
from operator import index
from typing import SupportsIndex

from numpy.typing import ArrayLike

from ._protocol import Doubles, Ints, Text, doubles, ints, text
from ._remote import Remote
from ._yaml import YamlDocument
${classes.map(([name, body]) => `\n\nclass ${name}:\n${body.join("\n")}`).join("")}`,
  };
}
