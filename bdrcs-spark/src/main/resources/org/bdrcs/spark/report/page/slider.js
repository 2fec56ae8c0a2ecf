// The border between the two pictures follows the control, and a pointer that is dragged over them.
for (const slider of document.querySelectorAll(".slider")) {
  const stack = slider.querySelector(".stack");
  const range = slider.querySelector("input");
  const place = () => stack.style.setProperty("--at", `${range.value}%`);
  range.addEventListener("input", place);
  for (const event of ["pointerdown", "pointermove"]) {
    stack.addEventListener(event, (pointer) => {
      if (pointer.buttons === 1) {
        const box = stack.getBoundingClientRect();
        range.value = (100 * (pointer.clientX - box.left)) / box.width;
        place();
      }
    });
  }
  place();
}
