// BASIC's reserved words, other than its functions.

const EDITS = "Programs cannot edit or start programs.";
const FILES = "Programs reach no file.";

/** Commands that are not carried out, with the reason. */
export const REFUSED_COMMANDS: ReadonlyMap<string, string> = new Map([
  ["poke", "Programs reach no memory. Use PUT."],
  ["input", "Programs read no keyboard. Use DATA and READ."],
  ["gotoxy", "Programs have no screen."],
  ["load", FILES],
  ["merge", FILES],
  ...["list", "run", "new", "del", "renum"].map((name) => [name, EDITS] as const),
  ["change_surf", "It belongs to mobile surfaces."],
]);

const WORDS = `and or xor not mod val let if then else goto gosub on return end stop bye quit for to step next while wend
  dim erase read data restore put put$ print punch save graph_x graph_y graph_sy plot_xy change_por`;

export const COMMANDS: ReadonlySet<string> = new Set([...WORDS.split(/\s+/), ...REFUSED_COMMANDS.keys()]);
