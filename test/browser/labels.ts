// Finds the faults of a figure's text as a browser has laid it out.

/** Runs in the page. Lists, for the pictures that `selector` finds, each text that meets another or leaves its picture. */
export function labelFaults(selector: string, page: Document = document): string[] {
  /** The box of a line of text, turned as the text is, less the space that a font leaves above and below its letters. */
  const cornersOf = (text) => {
    const { x, y, width, height } = text.getBBox();
    const [top, bottom] = [y + 0.12 * height, y + 0.88 * height];
    const corners = [
      new DOMPoint(x, top),
      new DOMPoint(x + width, top),
      new DOMPoint(x + width, bottom),
      new DOMPoint(x, bottom),
    ];
    return corners.map((corner) => corner.matrixTransform(text.getScreenCTM()));
  };
  /** Whether a side of the first box has all of the second beyond it. */
  const separates = (box, other) =>
    box.some((from, k) => {
      const to = box[(k + 1) % 4];
      return other.every(({ x, y }) => (to.x - from.x) * (y - from.y) <= (to.y - from.y) * (x - from.x));
    });
  const pictures = [...page.querySelectorAll(selector)];
  if (!pictures.length) return ["There is no figure."];
  return pictures.flatMap((picture) => {
    const { left, right, top, bottom } = picture.getBoundingClientRect();
    const name = picture.ariaLabel ?? picture.querySelector("title")?.textContent;
    const texts = [...picture.querySelectorAll("text")].filter((text) => text.textContent.trim());
    const boxes = texts.map(cornersOf);
    const faults = texts.flatMap(({ textContent }, i) => [
      ...(boxes[i].every(({ x, y }) => x > left - 1 && x < right + 1 && y > top - 1 && y < bottom + 1)
        ? []
        : [`"${textContent}" is cut`]),
      ...texts
        .filter((_, k) => k < i && !separates(boxes[i], boxes[k]) && !separates(boxes[k], boxes[i]))
        .map((other) => `"${textContent}" meets "${other.textContent}"`),
    ]);
    for (const axis of picture.querySelectorAll('[aria-label$="axis tick label"]')) {
      const numbers = [...axis.children].map((tick) => tick.textContent);
      if (numbers.length < 2 || new Set(numbers).size < numbers.length || numbers.includes(""))
        faults.push(`an axis has the numbers [${numbers}]`);
    }
    if (
      picture.querySelector('[aria-label="frame"]') &&
      picture.querySelectorAll('[aria-label$="axis tick label"]').length < 2
    )
      faults.push("an axis has no numbers");
    if (right <= left) faults.push("it is not shown");
    return faults.map((fault) => `${name}: ${fault}`);
  });
}
