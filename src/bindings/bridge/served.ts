// What the bridge asks of each kind of object that a host holds.
import type { InterfaceName } from "../calls.js";
import type { Value } from "./protocol.js";

/** What goes with each answer: C sizes its arrays by it, and a binding knows by it whether a failure stops the host. */
export interface Traits {
  readonly errorHandlerMode: number;
  readonly cells: number;
  readonly components: number;
}

export const NO_TRAITS: Traits = { errorHandlerMode: 0, cells: 0, components: 0 };

export interface Answer {
  /** 0, or a negative IRM_RESULT. */
  readonly status: number;
  readonly value?: Value;
  /** The object that the call made or found. */
  readonly made?: Served;
  /** Where the status is negative. The object has reported it to the host's user. */
  readonly error?: string;
}

export interface Served {
  readonly interface: InterfaceName;
  /** The arguments are as calls.ts declares them. An error that it throws is the bridge's to report. */
  call(name: string, args: readonly Value[]): Promise<Answer>;
  traits(): Promise<Traits>;
  close(): Promise<void>;
}
