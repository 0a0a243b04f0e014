// PhreeqcRM's and IPhreeqc's calls by name, for the bridge to other languages.
import { INSTANCES } from "../phreeqc-cells.js";
import { BMI_CALLS } from "./bmi-calls.js";
import { failureOf, type HostIo, type Instance, invoke, Status, type Value } from "./instance.js";
import { IPHREEQC_CALLS } from "./iphreeqc-calls.js";
import { type Borrowed, IPhreeqcHost } from "./iphreeqc-host.js";
import { MODULE_CALLS } from "./module-calls.js";
import { ModuleHost } from "./module-host.js";

export { type HostIo, type Instance, type Reply, Status, type Value } from "./instance.js";

export interface ModuleInstance extends Instance {
  /** For GetIPhreeqcId: the workers below the thread count, then the initial instance, then the utility. */
  iphreeqc(index: number): Instance | undefined;
}

const CALLS = { ...MODULE_CALLS, ...BMI_CALLS };

/** The calls that leave the error of an earlier one to be read. */
const KEEPS_ERROR = /^Get|Message$|^DecodeError$/;

/** With no cells, it waits for Initialize. A count of threads below 1 is 1. It throws if the counts are beyond the limits. */
export function createModule(cells: number, threads: number, io: HostIo): ModuleInstance {
  const dispatch = (name: string, args: readonly Value[]): Promise<Value | undefined> => {
    if (!name.startsWith("Get")) host.remembered.clear();
    return invoke(CALLS, host, name, args);
  };
  const host: ModuleHost = new ModuleHost(io, dispatch);
  if (cells > 0) host.create(cells, threads);
  const instances = INSTANCES.map((name, id) =>
    iphreeqcInstance(io, id, {
      interpreter: () => host.module.phreeqc.instances[name],
      run: (...input) => {
        host.remembered.clear();
        return host.module.phreeqc.runInput(name, ...input);
      },
    }),
  );
  return {
    async call(name, args) {
      if (!KEEPS_ERROR.test(name)) host.errorString = "";
      try {
        return { status: Status.ok, value: await dispatch(name, args) };
      } catch (error) {
        const reply = failureOf(name, error);
        try {
          host.error(reply.error);
        } catch {
          // A log that cannot be written must not hide the error.
        }
        return reply;
      }
    },
    close: () => host.close(),
    iphreeqc: (index) => (index < 0 ? undefined : instances[Math.max(0, index - host.threads + 1)]),
  };
}

function iphreeqcInstance(io: HostIo, id: number, borrowed?: Borrowed): Instance {
  const host = new IPhreeqcHost(io, id, borrowed);
  return {
    call: (name, args) =>
      invoke(IPHREEQC_CALLS, host, name, args).then(
        (value) => ({ status: Status.ok, value }),
        (error: unknown) => failureOf(name, error),
      ),
    close: () => host.close(),
  };
}

/** `id` is the number in the names of its files, as in phreeqc.0.out. */
export function createIPhreeqc(io: HostIo, id = 0): Instance {
  return iphreeqcInstance(io, id);
}
