// A command's options as data, so that the command line and the playground's form offer the same ones.

export interface Flag {
  /** As it is typed, without the dashes: `alkalinity-as`. */
  name: string;
  /** What its value is called in the help. A flag without one is a switch. */
  value?: string;
  help: string;
  choices?: readonly string[];
  /** Whether it may be given more than once. */
  repeats?: boolean;
}

/** The flags that were given, each under its name in camel case: `alkalinityAs`. */
export type FlagValues = Record<string, string | string[] | boolean>;

export const flagKey = ({ name }: Flag): string => name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
