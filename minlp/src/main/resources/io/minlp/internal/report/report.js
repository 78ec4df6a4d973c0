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
