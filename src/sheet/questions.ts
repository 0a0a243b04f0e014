// What a sheet leaves open, with the options that would settle it.
import { InputError, InputErrors, type Location } from "../problem/errors.js";

export class Question extends InputError {
  /** `answer` is the most usual one, as the words of a command line. */
  constructor(
    code: string,
    detail: string,
    at: Location,
    readonly answer: readonly string[],
  ) {
    super(code, detail, at);
  }
}

/** The options that give every question in `error` its most usual answer. Undefined if it holds a fault that none mends. */
export function usualAnswers(error: InputError): string[] | undefined {
  const errors = error instanceof InputErrors ? error.errors : [error];
  if (!errors.every((one) => one instanceof Question)) return undefined;
  return [...new Map(errors.map(({ answer }) => [answer.join(" "), answer])).values()].flat();
}
