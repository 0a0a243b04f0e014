// What a sweep or a fit varies: a problem, or PHREEQC input with placeholders.
import type { Problem } from "../problem/problem.js";
import type { Parameter } from "./parameter.js";
import { parametersOf, type SweptProblem } from "./parameters.js";
import { placeholdersOf, type Template } from "./placeholders.js";

export type Subject = Problem | Template;
/** As it is before any value is set. */
export type LoadedSubject = SweptProblem | Template;
export type AnyParameter = Parameter<Subject>;

export const isTemplate = (subject: Subject): subject is Template => "placeholders" in subject;

export function parametersFor(subject: LoadedSubject): AnyParameter[] {
  return isTemplate(subject) ? placeholdersOf(subject) : parametersOf(subject);
}
