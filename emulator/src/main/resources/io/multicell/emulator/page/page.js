// @ts-check
// Brings to life what Java wrote into the page.

for (const choice of document.querySelectorAll(".choice")) {
  const select = /** @type {HTMLSelectElement} */ (choice.querySelector("select"));
  const pick = () =>
    choice.querySelectorAll(".grid").forEach((group, i) => group.toggleAttribute("hidden", i !== select.selectedIndex));
  select.onchange = pick;
  pick();
}

for (const cell of document.querySelectorAll("td.scheme")) {
  cell.prepend(markerOf(cell.textContent ?? ""));
}

for (const data of document.querySelectorAll("figure > script")) {
  const figure = JSON.parse(data.textContent ?? "");
  new Figure(
    /** @type {HTMLElement} */ (data.parentElement),
    figure.nodes ? diagramDrawing(figure) : chartDrawing(figure),
  );
}
