// Readers for the values of options.
import { type Command, InvalidArgumentError, Option } from "commander";
import type { Flag } from "../problem/flags.js";
import type { Share } from "../sweep/launcher.js";
import type { Selection } from "../sweep/selection.js";

export function positiveInteger(text: string): number {
  if (!/^0*[1-9]\d{0,8}$/.test(text)) throw new InvalidArgumentError("Give a whole number, 1 or more.");
  return Number(text);
}

export function portNumber(text: string): number {
  if (!/^\d{1,5}$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError("Give a number up to 65535.");
  return Number(text);
}

/** An option that takes one of `names`, whatever its case. */
export function choice(flags: string, description: string, names: readonly string[]): Option {
  return new Option(flags, description).choices(names).argParser((text) => {
    if (!names.includes(text.toLowerCase())) throw new InvalidArgumentError(`Choose from ${names.join(", ")}.`);
    return text.toLowerCase();
  });
}

export function places(text: string): Selection["at"] {
  if (text === "all" || text === "end") return text;
  const numbers = text.split(",").map((part) => (part.trim() ? Number(part) : Number.NaN));
  if (numbers.every(Number.isFinite)) return numbers;
  throw new InvalidArgumentError("Give all, end, or numbers with commas between and no units, such as 10,25.5,100.");
}

export function taskShare(text: string): Share {
  const [, task, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).map(Number);
  if (task >= 1 && task <= count) return { index: task - 1, count };
  throw new InvalidArgumentError("Give I/N, with I from 1 to N.");
}

/** Collects the values of an option that may be given more than once. */
export function repeated(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

/** Gives a command the options that it shares with the playground. */
export function withFlags(command: Command, flags: readonly Flag[]): Command {
  for (const { name, value, help, choices, repeats } of flags) {
    const spelling = value ? `--${name} <${value}>` : `--${name}`;
    const option = choices ? choice(spelling, help, choices) : new Option(spelling, help);
    command.addOption(repeats ? option.argParser(repeated) : option);
  }
  return command;
}
