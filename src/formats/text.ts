import { InputError } from "../problem/errors.js";

/** UTF-16 shows by its byte-order mark, or else by the zero byte beside each ASCII character. */
export function utf16(bytes: Uint8Array): string | undefined {
  const [a, b, c, d] = bytes;
  if (a === 0xff && b === 0xfe) return "utf-16le";
  if (a === 0xfe && b === 0xff) return "utf-16be";
  if (a && b === 0 && c && d === 0) return "utf-16le";
  if (a === 0 && b && c === 0 && d) return "utf-16be";
  return undefined;
}

function declaredEncoding(bytes: Uint8Array): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 200));
  const name = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.:-]+)/i.exec(start)?.[1];
  return name && !/^utf/i.test(name) ? name : undefined;
}

function decode(bytes: Uint8Array, file: string): string {
  const wide = utf16(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    const encoding = marked ? "utf-8" : (declaredEncoding(bytes) ?? "windows-1252");
    try {
      // Unless it streams, Node reads Windows-1252 as Latin-1 and loses the curly quotes.
      const decoder = new TextDecoder(encoding);
      return decoder.decode(bytes, { stream: true }) + decoder.decode();
    } catch {
      throw new InputError("BAD_ENCODING", `The encoding "${encoding}" is not known. Save the file as UTF-8.`, {
        file,
        line: 1,
      });
    }
  }
}

/**
 * A file's text, with "\n" for every line end and no byte-order mark. It is read as UTF-16 or UTF-8 if it is
 * that, else in the encoding that its XML declaration names, else as Windows-1252.
 */
export function decodeText(bytes: Uint8Array, file: string): string {
  const text = decode(bytes, file);
  if (text.includes("\0")) {
    throw new InputError("NOT_TEXT", "This is not a text file, or it is in UTF-32. Save it as plain UTF-8 text.", {
      file,
    });
  }
  const unmarked = text.replace(/^\ufeff+/, "").replace(/\r\r?\n?/g, (end) => (end === "\r\r" ? "\n\n" : "\n"));
  // DOS editors end a file with Ctrl-Z.
  return unmarked.endsWith("\x1a") ? unmarked.slice(0, -1) : unmarked;
}
