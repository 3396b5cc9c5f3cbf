// @ts-check
// Brings to life what Java wrote into the page.

/** A figure that a choice hides waits until it is picked, since a large sweep has thousands. */
function drawFigures() {
  for (const data of document.querySelectorAll(".grid:not([hidden]) > figure > script")) {
    const figure = JSON.parse(data.textContent ?? "");
    const host = /** @type {HTMLElement} */ (data.parentElement);
    data.remove();
    const drawingOf = figure.cells ? mapDrawing : figure.nodes ? diagramDrawing : chartDrawing;
    new Figure(host, drawingOf(figure));
  }
}

const schemeCells = [...document.querySelectorAll("td.scheme, .tile .scheme")];

// The figures are searched, since parsing thousands would be slow.
assignLooks([
  ...schemeCells.map((cell) => cell.textContent ?? ""),
  ...[...document.querySelectorAll("figure > script")].flatMap((data) =>
    [...(data.textContent ?? "").matchAll(/"scheme":"([^"]+)"/g)].map((found) => found[1]),
  ),
]);

for (const choice of document.querySelectorAll(".choice")) {
  const select = /** @type {HTMLSelectElement} */ (choice.querySelector("select"));
  const pick = () =>
    choice.querySelectorAll(".grid").forEach((group, i) => group.toggleAttribute("hidden", i !== select.selectedIndex));
  select.onchange = () => {
    pick();
    drawFigures();
  };
  pick();
}

for (const cell of schemeCells) {
  cell.prepend(markerOf(cell.textContent ?? ""));
}

for (const name of document.querySelectorAll(".tile .scheme")) {
  const { colour } = lookOf({ scheme: name.textContent ?? "" });
  name.parentElement?.style.setProperty("background", `color-mix(in srgb, ${colour} 22%, white)`);
}

drawFigures();
