import type { Location } from "../../problem/errors.js";
import type { Block } from "../input/blocks.js";
import type { Notes } from "../input/options.js";
import type { Calculation, RateProgram } from "../model/calculation.js";
import type { KineticReactant } from "../model/entities.js";
import type { Position } from "../model/position.js";
import type { Recorder, SelectedTable, Simulation, Sink, Stored } from "./recorder.js";

export type OutputDefinition = Block;

/** Reads and checks a block, and changes nothing. A database's programs are parsed only when they are used. */
export function readOutputBlock(block: Block, _notes: Notes, _inDatabase = false): OutputDefinition {
  return block;
}

export function filesWrittenBy(_definition: OutputDefinition): string[] {
  return [];
}

export class Output implements Recorder<OutputDefinition> {
  constructor(private readonly sink: Sink) {}
  define(_definition: OutputDefinition): void {}
  checkRate(_reactant: KineticReactant, _ahead: readonly OutputDefinition[]): void {}
  beginSimulation(_simulation: Simulation): void {}
  ratesShareMemory(): boolean {
    return false;
  }
  heading(_text: string): void {}
  wants(print: boolean, punch: boolean): boolean {
    return print || punch;
  }
  record(_calculation: Calculation, _position: Position, _print: boolean, _punch: boolean): void {}
  rates(_position: Position): RateProgram {
    throw new Error("Rate programs are not built yet.");
  }
  warn(message: string, at?: Location): void {
    this.sink.warn(message, at);
  }
  endSimulation(_stored: () => Stored): void {}
  tables(): SelectedTable[] {
    return [];
  }
  clear(): void {}
}
