import { tooLarge } from "../problem/limits.js";

/** Two letters at least, so that a Windows drive is no scheme. */
export function isUrl(location: string): boolean {
  return /^(?:[a-z][a-z\d+.-]+:\/\/|file:|blob:|data:)/i.test(location);
}

/** The body at a URL. The download stops as soon as it passes `maxBytes`. */
export async function fetchBytes(url: string, maxBytes: number): Promise<Uint8Array> {
  const response = await fetch(url);
  if (!response.ok) {
    await response.body?.cancel();
    const code = response.status === 404 ? "ENOENT" : undefined;
    throw Object.assign(new Error(`the server answered ${response.status}`), { code });
  }
  const reader = response.body?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let next = await reader?.read(); next?.value; next = await reader?.read()) {
    size += next.value.length;
    if (size > maxBytes) {
      await reader?.cancel();
      throw tooLarge(url, maxBytes);
    }
    chunks.push(next.value);
  }
  return new Uint8Array(await new Blob(chunks as BlobPart[]).arrayBuffer());
}
