// An XML problem and its nodes, as the bridge serves them.
import { Cheproo } from "../../cheproo.js";
import type { StepEquation } from "../../coupling/step-types.js";
import { formatRestart, parseRestart } from "../../formats/restart.js";
import type { Nodes } from "../../host/nodes.js";
import type { MolesPart, NodesOptions, StepReport, WaterChangeOptions } from "../../host/options.js";
import { badArgument } from "../../problem/arguments.js";
import { suggest } from "../../problem/errors.js";
import type { Results, Table } from "../../problem/results.js";
import type { RunOptions } from "../../run.js";
import type { Snapshot } from "../../state/snapshot.js";
import type { InterfaceName } from "../calls.js";
import type { Value } from "./protocol.js";
import { NO_TRAITS, type Served, type Traits } from "./served.js";
import { writeToScreen } from "./streams.js";

/** Each takes the arguments that calls.ts declares for its name. */
type Methods = Readonly<Record<string, (...args: never[]) => unknown>>;

/** An object's methods give either a value or another object. */
class Made {
  constructor(readonly served: Served) {}
}

function serve(name: InterfaceName, methods: Methods, traits: Traits, close = async (): Promise<void> => {}): Served {
  async function call(method: string, args: readonly Value[]): ReturnType<Served["call"]> {
    const result = await methods[method](...(args as never[]));
    return result instanceof Made ? { status: 0, made: result.served } : { status: 0, value: result as Value };
  }
  return { interface: name, call, traits: async () => traits, close };
}

function pick<T>(kind: string, items: Readonly<Record<string, T>>, name: string): T {
  if (Object.hasOwn(items, name)) return items[name];
  throw badArgument(`There is no ${kind} "${name}". ${suggest(name, Object.keys(items))}`);
}

const keeping = (molality: boolean): WaterChangeOptions => ({ keep: molality ? "molality" : "moles" });
const plainReport = (report: StepReport): Value => ({ ...report, error: report.error?.message });

/** The members of Nodes that Python calls by name. */
function nodeMembers(nodes: Nodes): Methods {
  return {
    react: async (...args: Parameters<Nodes["react"]>) => plainReport(await nodes.react(...args)),
    step: async (...args: Parameters<Nodes["step"]>) => plainReport(await nodes.step(...args)),
    get: (columns: string[]) => nodes.get(columns),
    set: (...args: Parameters<Nodes["set"]>) => nodes.set(...args),
    moles: (part: MolesPart) => nodes.moles(part),
    totalMoles: (...args: Parameters<Nodes["totalMoles"]>) => nodes.totalMoles(...args),
    updatePorosity: (options: WaterChangeOptions) => nodes.updatePorosity(options),
    status: () => nodes.status,
    iterations: () => nodes.iterations,
    failure: (node: number) => nodes.failure(node)?.message,
    warnings: () => nodes.warnings(),
    save: () => formatRestart(nodes.save()),
    restore: (text: string) => nodes.restore(parseRestart(text)),
  };
}

function serveNodes(problem: Cheproo, nodes: Nodes): Made {
  const states: Record<string, Snapshot> = {};
  const members = nodeMembers(nodes);
  const methods: Methods = {
    GetComponentCount: () => nodes.components.length,
    GetComponents: () => nodes.components,
    GetSigned: () => Int32Array.from(nodes.signed, Number),
    GetWater: (id: number) => problem.water(id).mobile,
    GetMobile: () => nodes.mobile,
    SetMobile: (mobile: Float64Array) => nodes.mobile.set(mobile),
    React: async (dt: number) => void (await nodes.react(dt)),
    async Step(...args: [Float64Array, Int32Array, Int32Array, Float64Array, Float64Array, number, number]) {
      const [storage, rowStart, columns, values, source, dt, theta] = args;
      const equation: StepEquation = { storage, operator: { rowStart, columns, values }, source, dt, theta };
      await nodes.step(equation);
    },
    Get: (column: string) => nodes.get(column),
    Set(quantity: string, values: Float64Array, molality: boolean) {
      const [, key, mineral] = /^([^:]*):?(.*)$/s.exec(quantity) as RegExpExecArray;
      nodes.set({ [key]: mineral ? { [mineral]: values } : values }, keeping(molality));
    },
    GetMoles: (part: MolesPart) => nodes.moles(part),
    GetStatus: () => nodes.status,
    UpdatePorosity: (molality: boolean) => nodes.updatePorosity(keeping(molality)),
    StateSave(state: number) {
      states[state] = nodes.save();
    },
    StateApply: (state: number) => nodes.restore(pick("saved state", states, String(state))),
    StateDelete: (state: number) => void delete states[state],
    // The host's copy of `mobile` goes there and back in the same call.
    async Invoke(member: string, mobile: Float64Array, args: never[]) {
      nodes.mobile.set(mobile);
      return [await pick("member", members, member)(...args), nodes.mobile];
    },
  };
  const traits = { ...NO_TRAITS, cells: nodes.count, components: nodes.components.length };
  return new Made(serve("nodes", methods, traits, () => nodes.close()));
}

function columnsOf({ columns, rows }: Table): Record<string, Float64Array | string[]> {
  const entries = columns.map((name, k) => {
    const cells = rows.map((row) => row[k]);
    return [
      name,
      cells.some((cell) => typeof cell === "string") ? cells.map(String) : Float64Array.from(cells, Number),
    ];
  });
  return Object.fromEntries(entries);
}

function tablesOf({ warnings: _warnings, failures: _failures, ...tables }: Results): Record<string, Table> {
  return Object.fromEntries(Object.entries(tables).filter(([, table]) => table));
}

export async function serveProblem(path: string): Promise<Served> {
  const problem = await Cheproo.load(path);
  let tables: Record<string, Table> = {};
  const createNodes = async (options: NodesOptions): Promise<Made> =>
    serveNodes(problem, await problem.createNodes(options));
  const methods: Methods = {
    async Run() {
      const results = await problem.run();
      tables = tablesOf(results);
      for (const warning of results.warnings) writeToScreen(`WARNING: ${warning}\n`);
      if (results.failures.length) throw results.failures[0];
    },
    GetRowCount: (table: string) => pick("table from a run", tables, table).rows.length,
    GetColumn(table: string, column: string) {
      const values = pick("column", columnsOf(pick("table from a run", tables, table)), column);
      if (values instanceof Float64Array) return values;
      throw badArgument(`The column "${column}" holds text, not numbers.`);
    },
    CreateNodes(threads: number, water: Int32Array, ...[minerals, surfaces, gases, porosity]: Int32Array[]) {
      return createNodes({ count: water.length, threads, water, minerals, surfaces, gases, porosity });
    },
    GetWaterValue: (id: number, column: string) => problem.water(id).get(column),
    GetWaterTotals: (id: number) => problem.water(id).mobile,
    async RunWith(options: RunOptions) {
      const results = await problem.run(options);
      const byColumn = Object.entries(tablesOf(results)).map(([name, table]) => [name, columnsOf(table)]);
      return [Object.fromEntries(byColumn), results.warnings, results.failures.map(({ message }) => message)];
    },
    CreateNodesWith: createNodes,
  };
  return serve("problem", methods, NO_TRAITS);
}
