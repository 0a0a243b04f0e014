// <transport>. The unit in which its time is written is also that of the results.

import { TRANSPORT, type TransportSpec } from "../../problem/input/transport.js";
import { splitQuantity, timeSymbol, unitFactor } from "../../problem/units.js";
import type { Reading } from "../reading.js";
import { readDeclared, ruleOf, writeDeclared } from "./declared.js";
import { deferred, type Read, readAttribute, required } from "./grammar.js";
import type { Markup } from "./markup.js";

export const TRANSPORT_RULE = ruleOf([TRANSPORT], { time: required(deferred) });

export function readTransport(node: Read<typeof TRANSPORT_RULE>, reading: Reading): TransportSpec {
  const spec = readDeclared(TRANSPORT, node, reading);
  const unit = spec.timeUnit ?? (Number.isNaN(spec.time) ? "" : splitQuantity(node.time).unit);
  return {
    ...spec,
    timeUnit: unit ? readAttribute("timeunit", reading, () => timeSymbol(unit, node.at)) : undefined,
    flows: spec.flows?.length ? spec.flows : undefined,
    backflows: spec.backflows?.length ? spec.backflows : undefined,
  };
}

export function writeTransport(spec: TransportSpec): Markup {
  const { time, timeUnit } = spec;
  const seconds = unitFactor(timeUnit ?? "s", "time");
  // The time is written in its unit only where that loses no digit.
  const exact = timeUnit && (time / seconds) * seconds === time;
  return writeDeclared(TRANSPORT, spec, exact ? { time: { time: `${time / seconds} ${timeUnit}` }, timeUnit: {} } : {});
}
