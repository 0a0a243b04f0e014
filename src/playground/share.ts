// An input as the fragment of a link. Browsers send no fragment to any server.
import { fromBase64, toBase64 } from "../platform/base64.js";
import { LIMITS } from "../problem/limits.js";
import { type Input, readInput } from "./input.js";

/** Links outlive releases: another encoding needs another prefix, beside this one. */
const PREFIX = "#input=";

export const isShared = (fragment: string): boolean => fragment.startsWith(PREFIX);

/** `#input=`, then the input as JSON, in zlib's format, in URL-safe base64. */
export async function encodeInput(input: Input): Promise<string> {
  const packed = new Blob([JSON.stringify(input)]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  return PREFIX + toBase64(bytes).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** A short link could otherwise unpack to gigabytes. */
function atMost(limit: number): TransformStream<Uint8Array, Uint8Array> {
  let seen = 0;
  return new TransformStream({
    transform(chunk, controller) {
      seen += chunk.length;
      if (seen > limit) throw new RangeError("too large");
      controller.enqueue(chunk);
    },
  });
}

/** The input in a fragment; undefined if the link was cut short or altered. */
export async function decodeInput(fragment: string): Promise<Input | undefined> {
  try {
    const bytes = fromBase64(fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/"));
    if (!bytes) return undefined;
    const packed = new Blob([bytes]).stream();
    const json = packed.pipeThrough(new DecompressionStream("deflate")).pipeThrough(atMost(LIMITS.fileBytes));
    return readInput(await new Response(json).json());
  } catch {
    return undefined;
  }
}
