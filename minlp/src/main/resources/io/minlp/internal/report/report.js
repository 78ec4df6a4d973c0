// Shows the steps of the region's picture up to the slider's position, the last one highlighted.
const slider = document.getElementById("slider");
if (slider) {
  const steps = [...document.querySelectorAll(".step")];
  const show = (position) => {
    slider.value = position;
    const count = slider.valueAsNumber;
    steps.forEach((step, index) => {
      step.classList.toggle("future", index >= count);
      step.classList.toggle("current", index === count - 1);
    });
    document.getElementById("caption").textContent =
      count === 0 ? "The model, before any cut" : steps[count - 1].dataset.caption;
  };
  slider.addEventListener("input", () => show(slider.valueAsNumber));
  document.getElementById("back").addEventListener("click", () => show(slider.valueAsNumber - 1));
  document.getElementById("forward").addEventListener("click", () => show(slider.valueAsNumber + 1));
  show(steps.length);
}

// Folds and unfolds the groups of indexed names. A long group starts folded, unless it is its table's only one.
const LONG_GROUP = 12;
for (const heading of document.querySelectorAll(".group")) {
  const button = heading.querySelector("button");
  const toggle = () => button.setAttribute("aria-expanded", !heading.classList.toggle("folded"));
  button.addEventListener("click", toggle);
  if (heading.parentNode.rows.length > LONG_GROUP && heading.closest("table").tBodies.length > 1) {
    toggle();
  }
}
