// Checks each request against its declaration, and hands it to the object that it names.
import { failureOf, Status } from "../../phreeqc/module/calls/instance.js";
import { badArgument } from "../../problem/arguments.js";
import { InputError } from "../../problem/errors.js";
import { CALLS, type Call, wireName } from "../calls.js";
import { isUnsupported, type Parameter, sentParameters } from "../signature.js";
import type { Value } from "./protocol.js";
import { type Answer, NO_TRAITS, type Served, type Traits } from "./served.js";
import { writeToScreen } from "./streams.js";

const DECLARED = new Map(CALLS.map((call) => [wireName(call), call]));

/** Only what a host uses is loaded. */
async function create({ interface: kind }: Call, serial: number, [first, second]: readonly Value[]): Promise<Served> {
  if (kind === "problem") return (await import("./problem-objects.js")).serveProblem(first as string);
  const { serveIPhreeqc, serveModule } = await import("./phreeqc-objects.js");
  return kind === "module" ? serveModule(first as number, second as number) : serveIPhreeqc(serial);
}

/** NaN where a dimension is not one of the traits. */
function lengthOf(shape: readonly string[], { cells, components }: Traits): number {
  const sizeOf = (term: string): number => ({ cells, components })[term] ?? Number(term);
  return shape.reduce((length, sum) => length * sum.split(" + ").reduce((size, term) => size + sizeOf(term), 0), 1);
}

function checkArgument({ name, kind, shape, optional }: Parameter, value: Value, traits: Traits): void {
  if (kind === "value" || (optional && value === undefined)) return;
  if (value === undefined) throw badArgument(`The argument ${name} is missing.`);
  const type = { flag: "boolean", string: "string", line: "string" }[kind as string] ?? "number";
  const fits = shape ? value instanceof (kind === "int" ? Int32Array : Float64Array) : typeof value === type;
  if (!fits) throw badArgument(`The argument ${name} is not of the type ${kind}${shape ? "[]" : ""}.`);
  const [given, wanted] = shape ? [(value as Float64Array).length, lengthOf(shape, traits)] : [0, 0];
  // An object that has yet to be set up says so better than a length would.
  if (wanted && given !== wanted) {
    throw badArgument(`The argument ${name} has ${given} values, and needs ${shape?.join(" × ")} = ${wanted}.`);
  }
}

interface Held {
  readonly served: Served;
  traits: Traits;
  /** The error of its last call, if the object itself does not know of it. */
  fault?: string;
}

export class Server {
  private readonly objects = new Map<number, Held>();
  private lastNumber = 0;
  private folder?: Value;

  /** Errors are not printed for a host that `raises` them. */
  constructor(private readonly raises = false) {}

  /** Takes [name, object, the host's folder, …arguments]. Gives [status, …traits, the result or the error]. */
  async answer(request: Value): Promise<Value> {
    const [name, object, folder, ...args] = request as [string, number, Value, ...Value[]];
    const [call, held] = [DECLARED.get(name), this.objects.get(object)];
    let answer: Answer;
    try {
      if (typeof folder === "string" && folder !== this.folder) process.chdir(folder);
      this.folder = folder;
      answer = await this.dispatch(name, call, object, args);
    } catch (error) {
      const failure = failureOf(name, error);
      const isInput = error instanceof InputError && call?.interface !== "module" && call?.interface !== "iphreeqc";
      answer = this.report(held, isInput ? Status.invalidArgument : failure.status, failure.error);
    }
    if (call?.result === "end" && answer.status !== Status.badInstance) this.objects.delete(object);
    else if (held && !call?.name.startsWith("Get")) held.traits = await held.served.traits();
    const value = answer.made ? await this.hold(answer.made) : answer.value;
    const traits = (answer.made ? this.objects.get(value as number) : held)?.traits ?? NO_TRAITS;
    return [answer.status, traits.errorHandlerMode, traits.cells, traits.components, answer.error ?? value];
  }

  private async dispatch(name: string, call: Call | undefined, object: number, args: Value[]): Promise<Answer> {
    const held = this.objects.get(object);
    if (!call || isUnsupported(call))
      return this.report(held, Status.failed, `${name}: UNSUPPORTED: cheproo does not have this call.`);
    if (call.result !== "new" && held?.served.interface !== call.interface) {
      return this.report(
        held,
        Status.badInstance,
        `${name}: BAD_INSTANCE: The id is not that of an instance with this call.`,
      );
    }
    for (const [k, parameter] of sentParameters(call).entries())
      checkArgument(parameter, args[k], held?.traits ?? NO_TRAITS);
    if (!held || call.result === "new") return { status: Status.ok, made: await create(call, object, args) };
    if (call.name.startsWith("GetErrorString")) return this.errorString(held, call.name, args);
    held.fault = undefined;
    if (call.result !== "end") return held.served.call(call.name, args);
    await held.served.close();
    return { status: Status.ok };
  }

  private async errorString({ served, fault }: Held, name: string, args: Value[]): Promise<Answer> {
    const keepsOwn = served.interface === "module" || served.interface === "iphreeqc";
    if (name !== "GetErrorString" && name !== "GetErrorStringLength") return served.call(name, args);
    const text = fault ?? (keepsOwn ? String((await served.call("GetErrorString", [])).value ?? "") : "");
    return { status: Status.ok, value: name === "GetErrorString" ? text : Buffer.byteLength(text) };
  }

  private report(held: Held | undefined, status: number, error = ""): Answer {
    const text = `ERROR: ${error}\n`;
    if (held) held.fault = text;
    if (!this.raises || held?.served.interface === "module") writeToScreen(text);
    return { status, error };
  }

  /** Gives the object's number. */
  private async hold(served: Served): Promise<number> {
    for (const [number, held] of this.objects) if (held.served === served) return number;
    this.objects.set(++this.lastNumber, { served, traits: await served.traits() });
    return this.lastNumber;
  }
}
