// A click on a heading sorts by it, a second reverses that, and a third restores the first order.
for (const table of document.querySelectorAll("table")) {
  const body = table.tBodies[0];
  const original = [...body.rows];
  const headings = [...table.tHead.lastElementChild.cells];
  const byText = new Intl.Collator("en", { numeric: true }).compare;
  headings.forEach((heading, column) => heading.addEventListener("click", () => {
    const now = heading.getAttribute("aria-sort");
    const sign = now === null ? 1 : now === "ascending" ? -1 : 0;
    headings.forEach((each) => each.removeAttribute("aria-sort"));
    const rows = [...original];
    if (sign !== 0) {
      heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
      rows.sort((first, second) => {
        const means = first.classList.contains("mean") - second.classList.contains("mean");
        if (means !== 0) {
          return means;
        }
        const [a, b] = [first.cells[column], second.cells[column]];
        const [x, y] = [a.dataset.value, b.dataset.value];
        if (x !== undefined && y !== undefined) {
          return sign * (x - y);
        }
        // Entries without a number go last in either direction.
        return (x === undefined) - (y === undefined) || sign * byText(a.textContent, b.textContent);
      });
    }
    body.append(...rows);
    table.dispatchEvent(new Event("sorted"));
  }));
}

// On a narrow screen, a table starts at its best mean and not at its first column.
for (const frame of document.querySelectorAll(".scroll")) {
  const best = frame.querySelector(".mean .best") ?? frame.querySelector(".best");
  const box = best?.getBoundingClientRect();
  if (best && box.right > frame.getBoundingClientRect().right) {
    frame.scrollLeft = box.left - best.parentElement.cells[0].getBoundingClientRect().right;
  }
}
