// The C headers, and the functions that they declare. Each function is made of the steps in bindings/c/call.h.
import { CALLS, type Call, callsOf, wireName } from "../calls.js";
import { extent, isPythonOnly, lentParameter, outParameter, type Parameter, sentParameters } from "../signature.js";
import { NOTICE } from "./location.js";

/** What bindings/c/irregular.c defines. */
const IRREGULAR = {
  module: ["IRM_RESULT RM_GetBackwardMapping(int id, int n, int *list, int *size)"],
  iphreeqc: [
    "const char *GetVersionString(void)",
    "IPQ_RESULT GetSelectedOutputValue(int id, int row, int col, VAR *value)",
    "IPQ_RESULT GetSelectedOutputValue2(int id, int row, int col, int *vtype, double *dvalue, char *svalue, unsigned int svalue_length)",
  ],
};

const isRegular = (call: Call): boolean => !isPythonOnly(call) && call.name !== "GetBackwardMapping";
const isList = (parameter?: Parameter): boolean => parameter?.kind === "string" && parameter.shape !== undefined;

function declaration(parameter: Parameter): string {
  const { name, kind, shape, out, cType } = parameter;
  if (cType) return cType;
  if (isList(parameter)) return "int num, char *name, int length";
  if (kind === "string" || kind === "line") return out ? `char *${name}, int length` : `const char *${name}`;
  const type = kind === "double" ? "double" : "int";
  return shape ? `${out ? "" : "const "}${type} *${name}` : `${type} ${name}`;
}

/** The type of its result, with the space that follows, and the expression that ends the call. */
function ending(call: Call): [type: string, expression: string] {
  const status = call.interface === "iphreeqc" ? "IPQ_RESULT" : "IRM_RESULT";
  const text = `cheproo_end_text(call, "${call.name}", ${call.parameters[0]?.name ?? 0})`;
  const endings: Partial<Record<Call["result"], [string, string]>> = {
    status: [`${status} `, `(${status})cheproo_end(call)`],
    end: [`${status} `, `(${status})cheproo_end_instance(call)`],
    double: ["double ", "cheproo_end_double(call)"],
    id: ["int ", "cheproo_end_id(call)"],
    new: ["int ", "cheproo_end_id(call)"],
    text: ["const char *", text],
    print: ["void ", `fputs(${text}, stdout)`],
  };
  return endings[call.result] ?? ["int ", "cheproo_end_int(call)"];
}

function prototype(call: Call): string {
  const parameters = [...(call.result === "new" ? [] : ["int id"]), ...call.parameters.map(declaration)];
  return `${ending(call)[0]}${call.prefix}${call.cName ?? call.name}(${parameters.join(", ") || "void"})`;
}

function term(name: string): string {
  if (name === "cells" || name === "components") return `cheproo_${name}(call)`;
  return name.startsWith("Get") ? `cheproo_count(call, "RM_${name}")` : `(ptrdiff_t)${name}`;
}

const array = ({ name, shape = [] }: Parameter): string =>
  `${name}, ${shape.map((size) => extent(size, term)).join(" * ")}`;

function put(parameter: Parameter): string {
  const { name, kind, shape } = parameter;
  if (shape) return `cheproo_put_${kind}s(call, ${array(parameter)});`;
  const type = { flag: "flag", string: "string", line: "string" }[kind as string] ?? "number";
  return `cheproo_put_${type}(call, ${name});`;
}

function take(out?: Parameter): string[] {
  if (!out) return [];
  if (isList(out)) return ["cheproo_select(call, num);", "cheproo_take_string(call, name, length);"];
  return [out.shape ? `cheproo_take(call, ${out.name});` : `cheproo_take_string(call, ${out.name}, length);`];
}

function exchange(call: Call): string[] {
  const [lent, out] = [lentParameter(call), outParameter(call)];
  const puts = sentParameters(call).flatMap((parameter) => (parameter === lent ? [] : put(parameter)));
  if (lent) return [...puts, `cheproo_send_with(call, ${array(lent)});`, ...take(out)];
  if (out?.kind === "double") return [...puts, `cheproo_send_for(call, ${out.name});`];
  return [...puts, "cheproo_send(call);", ...take(out)];
}

function definition(call: Call): string {
  const begin = call.result === "new" ? "cheproo_begin_new(" : "cheproo_begin(id, ";
  const body = [
    ...call.parameters.filter(({ cType }) => cType).map(({ name }) => `(void)${name};`),
    `cheproo_call *call = ${begin}"${wireName(call)}");`,
    ...exchange(call),
    `${call.result === "print" ? "" : "return "}${ending(call)[1]};`,
  ];
  return `${prototype(call)} {\n${body.map((line) => `  ${line}\n`).join("")}}\n`;
}

/** The sizes of its arrays, as a comment. */
function sizes({ parameters }: Call): string {
  const known = parameters.filter(({ shape }) => shape && !shape.includes("*"));
  const notes = known.map(({ name, shape, optional }) => `${name}[${shape?.join(" * ")}]${optional ? " or NULL" : ""}`);
  return notes.length ? ` /* ${notes.join(", ")} */` : "";
}

function header(guard: string, purpose: string, preamble: string, calls: Call[], irregular: string[] = []): string {
  const regular = calls.filter(isRegular).map((call) => `${prototype(call)};${sizes(call)}`);
  return `/* ${purpose} See cheproo's docs/bindings.md.
   ${NOTICE} */
#ifndef CHEPROO_${guard}_H
#define CHEPROO_${guard}_H

${preamble}

#ifdef __cplusplus
extern "C" {
#endif

${[...regular, ...irregular.map((line) => `${line};`)].join("\n")}

#ifdef __cplusplus
}
#endif
#endif
`;
}

const IRM_RESULT = '#include "IrmResult.h"';
const IPQ_RESULT = `#include "Var.h"

typedef enum {
  IPQ_FAIL = -7, /* the call is not supported, or Node has ended */
  IPQ_BADINSTANCE, IPQ_INVALIDCOL, IPQ_INVALIDROW, IPQ_INVALIDARG, IPQ_BADVARTYPE, IPQ_OUTOFMEMORY, IPQ_OK
} IPQ_RESULT;`;

export function cSources(): Record<string, string> {
  const headers = {
    "RM_interface_C.h": header("RM", "PhreeqcRM's calls.", IRM_RESULT, callsOf("module"), IRREGULAR.module),
    "IPhreeqc.h": header("IPHREEQC", "IPhreeqc's calls.", IPQ_RESULT, callsOf("iphreeqc"), IRREGULAR.iphreeqc),
    "cheproo.h": header("NODES", "XML problems and their nodes.", IRM_RESULT, callsOf("problem", "nodes")),
  };
  const includes = [...Object.keys(headers), "call.h"].map((name) => `#include "${name}"\n`).join("");
  const definitions = CALLS.filter(isRegular).map(definition).join("\n");
  return {
    ...Object.fromEntries(Object.entries(headers).map(([name, text]) => [`include/${name}`, text])),
    "c/calls.c": `/* ${NOTICE} */\n#include <stdio.h>\n\n${includes}\n${definitions}`,
  };
}
