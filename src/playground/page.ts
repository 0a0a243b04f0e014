/** An element of index.html. */
export function part<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

/** Says something in the status line, which screen readers announce. */
export function say(text: string): void {
  part("status").textContent = text;
}
