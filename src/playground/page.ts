import { button } from "../report/view/dom.js";

/** An element of index.html. */
export function part<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

/** Says something in the status line, which screen readers announce. */
export function say(text: string): void {
  part("status").textContent = text;
}

/** Fills one of the page's notices, or with nothing to say hides it. */
export function notify(id: string, ...content: (Node | string)[]): void {
  part(id).replaceChildren(...content);
  part(id).hidden = !content.length;
}

/** A notice that stays until the user closes it, or another takes its place. */
export function dismissible(id: string, text: string): void {
  notify(id, ...(text ? [text, button("×", () => notify(id), "Dismiss")] : []));
}
