// Puts a copy that is laid out for paper on the page while it is printed. paper.css then hides everything else.

const MEDIUM = matchMedia("print");

/** `layOut` makes the copy. A later call takes the place of an earlier one. */
export function printAs(layOut: () => HTMLElement): void {
  let announced = false;
  const show = (wanted: boolean): void => {
    document.querySelector(".paper")?.remove();
    if (wanted) document.body.append(layOut());
  };
  window.onbeforeprint = window.onafterprint = ({ type }) => {
    announced = type === "beforeprint";
    show(announced);
  };
  // Some programs that make PDF files only switch the medium.
  MEDIUM.onchange = ({ matches }) => announced || show(matches);
}
