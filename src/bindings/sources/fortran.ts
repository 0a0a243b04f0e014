// The Fortran modules. Each procedure is made of the steps in bindings/fortran/cheproo_call.f90.
import { type Call, callsOf, wireName } from "../calls.js";
import {
  extent,
  isPythonOnly,
  isUnsupported,
  lentParameter,
  outParameter,
  type Parameter,
  sentParameters,
} from "../signature.js";
import { NOTICE } from "./location.js";

interface Procedure {
  readonly name: string;
  readonly text: string;
}

/** A last argument, with the statements that fill it. */
interface Output {
  readonly name: string;
  readonly declaration: string;
  readonly statements: readonly string[];
}

/** Of the calls that are not supported, Fortran hosts know only these. Each takes a function of this type. */
const CALLBACKS: Readonly<Record<string, string>> = {
  SetMpiWorkerCallback: "integer",
  SetBasicFortranCallback: "real(c_double)",
};

/** IPhreeqc's switches are logical, and PhreeqcRM's are integers. */
const flagType = (call: Call): string => (call.interface === "iphreeqc" ? "logical" : "integer");
const rank = (shape?: readonly string[]): string => (shape ? `(${shape.map(() => ":").join(",")})` : "");

function declaration(call: Call, { name, kind, shape, optional, out }: Parameter): string {
  if (kind === "opaque") return `${CALLBACKS[call.name]}, external :: ${name}`;
  const text = out ? "character(len=:)" : "character(len=*)";
  const type =
    { double: "real(c_double)", flag: flagType(call), string: text, line: text }[kind as string] ?? "integer";
  const attributes = out ? "allocatable, intent(inout)" : `intent(in)${optional ? ", optional" : ""}`;
  return `${type}, ${attributes} :: ${name}${rank(shape)}`;
}

function term(name: string): string {
  if (name === "cells" || name === "components") return `${name}_of(request)`;
  return name.startsWith("Get") ? `count_of(request, "RM_${name}")` : `int(${name}, c_size_t)`;
}

function put(call: Call, { name, kind, shape, optional }: Parameter): string[] {
  if (!shape) {
    const flag = flagType(call) === "logical" ? `merge(1, 0, ${name})` : name;
    const steps: Record<string, string> = {
      flag: `put_flag(request, ${flag})`,
      string: `put_string(request, trim(${name}))`,
      line: `put_string(request, trim(${name}) // new_line("a"))`,
      index: `put_number(request, real(${name} - 1, c_double))`,
    };
    return [`call ${steps[kind] ?? `put_number(request, real(${name}, c_double))`}`];
  }
  const wanted = shape.map((size) => extent(size, term));
  const lines = [
    `wanted = fitting(request, "${name}", shape(${name}), &`,
    `  [integer(c_size_t) :: ${wanted.join(", ")}])`,
    `call ${name === lentParameter(call)?.name ? "send_with" : `put_${kind}s`}(request, ${name}, wanted)`,
  ];
  if (!optional) return lines;
  return [
    `if (present(${name})) then`,
    ...lines.map((line) => `  ${line}`),
    "else",
    "  call put_nothing(request)",
    "end if",
  ];
}

function take(out?: Parameter): string[] {
  if (!out) return [];
  const rows = out.shape?.length === 2 ? `, ${extent(out.shape[0], term)}` : "";
  return [`call take(request, ${out.name}${rows})`];
}

/** The type of a function's result and the expression that gives it. A subroutine has no type. */
function ending(call: Call): [type: string | undefined, expression: string] {
  if (call.result === "text" || call.result === "print") return [undefined, "end_call(request)"];
  if (call.result === "flag" && flagType(call) === "logical") return ["logical", "end_int(request) > 0"];
  if (call.result === "double") return ["real(c_double)", "end_double(request)"];
  const step = { status: "call", end: "instance", id: "id", new: "id" }[call.result as string] ?? "int";
  return ["integer", `end_${step}(request)`];
}

function procedure(call: Call, name: string, outputs: readonly Output[] = []): Procedure {
  const [type, expression] = ending(call);
  const [isNew, unit] = [call.result === "new", type ? "function" : "subroutine"];
  const parameters = call.parameters.filter(({ out }) => !out || !outputs.length);
  const sent = sentParameters(call);
  const dummies = [...(isNew ? [] : ["id"]), ...[...parameters, ...outputs].map((one) => one.name)];
  const body = [
    ...(isNew ? [] : ["integer, intent(in) :: id"]),
    ...parameters.map((parameter) => declaration(call, parameter)),
    ...outputs.map((output) => output.declaration),
    `${type ?? "integer"} :: answer`,
    "type(c_ptr) :: request",
    ...(sent.some(({ shape }) => shape) ? ["integer(c_size_t) :: wanted"] : []),
    `request = ${isNew ? "begin_new(" : "begin(id, "}"${wireName(call)}")`,
    ...parameters.filter(({ kind }) => kind === "opaque").map((one) => `if (.false.) answer = int(${one.name}(id))`),
    ...sent.flatMap((parameter) => put(call, parameter)),
    ...(lentParameter(call) ? [] : ["call send(request)"]),
    ...(outputs.length ? outputs.flatMap(({ statements }) => statements) : take(outParameter(call))),
    ...(call.result === "print" ? ["call print_result(request)"] : []),
    `answer = ${expression}`,
  ];
  const opening = `  ${unit} ${name}(${dummies.join(", ")})${type ? " result(answer)" : ""}`;
  return { name, text: `${opening}\n${body.map((line) => `    ${line}\n`).join("")}  end ${unit}\n` };
}

const INDEX: Output = {
  name: "num",
  declaration: "integer, intent(in) :: num",
  statements: ["call select_item(request, num - 1)"],
};
const TEXT: Output = {
  name: "text",
  declaration: "character(len=*), intent(out) :: text",
  statements: ["call take_padded(request, text)"],
};

function procedures(call: Call): Procedure[] {
  if (isPythonOnly(call) || (isUnsupported(call) && !Object.hasOwn(CALLBACKS, call.name))) return [];
  if (!call.cName) return [procedure(call, wireName(call), call.result === "text" ? [TEXT] : [])];
  const singular = call.prefix + call.cName;
  return [procedure(call, singular, [INDEX, TEXT]), procedure(call, `${singular}s`)];
}

/** `borrowed` are the names that it passes on from cheproo_call. */
function module(name: string, purpose: string, calls: Call[], borrowed: string[]): string {
  const all = calls.flatMap(procedures);
  const names = [...borrowed, ...all.map((one) => one.name)];
  return `! ${purpose} See cheproo's docs/bindings.md.
! ${NOTICE}
module ${name}
  use, intrinsic :: iso_c_binding, only: c_double, c_ptr, c_size_t
  use cheproo_call
  implicit none
  private
${names.map((one) => `  public :: ${one}\n`).join("")}
contains

${all.map(({ text }) => text).join("\n")}
end module
`;
}

const CODES = ["OK", "OUTOFMEMORY", "BADVARTYPE", "INVALIDARG", "INVALIDROW", "INVALIDCOL", "BADINSTANCE"];

export function fortranSources(): Record<string, string> {
  const types = ["TT_EMPTY", "TT_ERROR", "TT_DOUBLE", "TT_STRING"];
  const irregular = ["GetSelectedOutputValue", "GetVersionString", ...types, ...CODES.map((code) => `IPQ_${code}`)];
  return {
    "fortran/PhreeqcRM.f90": module("PhreeqcRM", "PhreeqcRM's calls.", callsOf("module"), []),
    "fortran/IPhreeqc.f90": module("IPhreeqc", "IPhreeqc's calls.", callsOf("iphreeqc"), irregular),
    "fortran/cheproo.f90": module("cheproo", "XML problems and their nodes.", callsOf("problem", "nodes"), []),
  };
}
