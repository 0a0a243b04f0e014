// Checks or runs PHREEQC input, in the playground's worker.
import { Phreeqc } from "../phreeqc/phreeqc.js";
import { isPhreeqcDatabase } from "./file-kinds.js";
import type { FinishedPhreeqc, Job } from "./messages.js";

/** A column that prints every cell at every shift could fill the page's memory. */
const MAX_LISTING_CHARACTERS = 20_000_000;

/** Gives nothing for a check. Where the input names no database, one that is among the files is taken. */
export async function phreeqcJob({ kind, input }: Job, threads: number): Promise<FinishedPhreeqc | undefined> {
  const { main: file, files } = input;
  const databases = Object.keys(files).findLast((name) => name !== file && isPhreeqcDatabase(files[name]));
  const phreeqc = await Phreeqc.loadFor(files[file], { file, files, databases, threads });
  if (kind === "check") return phreeqc.check(files[file], { file }).then(() => undefined);
  let listing = "";
  const onListing = (text: string): void => {
    if (listing.length >= MAX_LISTING_CHARACTERS) return;
    listing += text;
    if (listing.length >= MAX_LISTING_CHARACTERS)
      listing += "\nThe playground keeps no more of the listing than this.\n";
  };
  const results = await phreeqc.run(files[file], { file, onListing }).finally(() => phreeqc.close());
  return { phreeqc: results, listing, options: { title: file } };
}
