export interface Thread {
  /** Resolves once it runs, or has died. */
  readonly started: Promise<void>;
  stop(): Promise<void>;
}

/** What the library needs from Node or from a browser. The browser build swaps `node.ts` for `browser.ts`. */
export interface Platform {
  /** The bytes at a path or URL. Rejects, before reading it, a file of more than `maxBytes`. */
  read(location: string, maxBytes: number): Promise<Uint8Array>;
  /** Where `name` is, taken relative to the file `from`. */
  resolve(name: string, from: string): string;
  /** Undoes raw DEFLATE. */
  inflate(bytes: Uint8Array): Uint8Array;
  canShareMemory(): boolean;
  /** Runs `source`, the text of a function `(data, ready) => void`, in a worker that does not keep the program alive. */
  startThread(source: string, data: unknown, onDeath: (cause: string) => void): Thread;
}
