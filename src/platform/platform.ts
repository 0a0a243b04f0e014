/** What the library needs from Node or from a browser. The browser build swaps `node.ts` for `browser.ts`. */
export interface Platform {
  /** The bytes at a path or URL. Rejects, before reading it, a file of more than `maxBytes`. */
  read(location: string, maxBytes: number): Promise<Uint8Array>;
  /** Where `name` is, taken relative to the file `from`. */
  resolve(name: string, from: string): string;
}
