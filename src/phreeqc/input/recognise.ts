// Tells PHREEQC input from the other kinds of problem file.
import { keywordOf } from "../../formats/phreeqc/blocks.js";

/** Whether a text is PHREEQC input: it is not XML, has no title in quotes as a RETRASO file has, and holds a keyword. */
export function isPhreeqcInput(text: string, file: string = ""): boolean {
  // The title of a RETRASO file need not be in quotes.
  if (/(^|[\\/])(che|cheproo|gen|gri)\.inp$/i.test(file)) return false;
  if (/^\s*[<'"‘’“]/.test(text)) return false;
  for (const [word] of text.matchAll(/(?<=^[ \t]{0,100})[a-z_$]{3,40}(?=[\s;#]|$)/gim)) {
    const keyword = keywordOf({ text: word });
    if ((keyword && keyword !== "end") || /^include\$/i.test(word)) return true;
  }
  return false;
}
