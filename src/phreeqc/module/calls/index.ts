// PhreeqcRM's and IPhreeqc's calls by name, for the bridge to other languages.
import { failureOf, type HostIo, type Instance } from "./instance.js";

export { type HostIo, type Instance, type Reply, Status, type Value } from "./instance.js";

export interface ModuleInstance extends Instance {
  /** For GetIPhreeqcId: the workers below the thread count, then the initial instance, then the utility. */
  iphreeqc(index: number): Instance | undefined;
}

const unsupported: Instance = {
  call: async (name) => failureOf(name, "This call is not supported."),
  close: async () => {},
};

export function createModule(_cells: number, _threads: number, _io: HostIo): ModuleInstance {
  return { ...unsupported, iphreeqc: () => undefined };
}

export function createIPhreeqc(_io: HostIo): Instance {
  return unsupported;
}
