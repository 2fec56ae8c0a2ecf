// The list of cases shows a few rows at a time, of those that hold every word of the filter.
{
  const STEP = 25;
  const section = document.querySelector("#cases");
  const table = section.querySelector(".cases");
  const filter = section.querySelector(".filters input");
  const more = section.querySelector(".more");
  let most = STEP;
  // The command is left out, since its key holds digits and its folder may hold any word.
  const text = (row) => [...row.cells].slice(0, -1).map((cell) => cell.textContent).join(" ").toLowerCase();
  const update = () => {
    const words = filter.value.toLowerCase().split(/\s+/);
    let found = 0;
    for (const row of table.tBodies[0].rows) {
      row.hidden = !words.every((word) => text(row).includes(word)) || ++found > most;
    }
    section.querySelector("output").value = `${Math.min(found, most)} of ${found} shown`;
    more.hidden = found <= most;
  };
  filter.addEventListener("input", update);
  table.addEventListener("sorted", update);
  more.addEventListener("click", () => {
    most *= 4;
    update();
  });
  filter.parentElement.hidden = false;
  update();

  // The run's folder is wherever this page lies now.
  if (location.protocol === "file:") {
    const folder = decodeURIComponent(location.pathname).replace(/\/[^/]*$/, "").replace(/^\/(?=[A-Za-z]:)/, "");
    const word = /^[\w@%+:,./-]+$/.test(folder) ? folder : `'${folder.replaceAll("'", "'\\''")}'`;
    table.querySelectorAll("code span").forEach((run) => {
      run.textContent = run.textContent === "." ? word : run.textContent;
    });
  }

  const dialog = section.querySelector("dialog");
  table.addEventListener("click", ({ target }) => {
    if (target.dataset.after) {
      for (const side of ["before", "after"]) {
        const image = dialog.querySelector(`.${side}`);
        image.hidden = false;
        // An earlier release kept no blurred images.
        image.onerror = () => (image.hidden = side === "before");
        image.src = target.dataset[side].split("/").map(encodeURIComponent).join("/");
      }
      dialog.querySelector("strong").textContent = `${target.closest("tr").cells[1].textContent} on ${target.textContent}`;
      dialog.showModal();
    }
  });
}
