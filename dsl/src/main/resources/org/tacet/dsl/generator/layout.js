// Zoom, pan and layer switches for the picture of the layout.
(() => {
  const section = document.getElementById("layout");
  const svg = section.querySelector("svg");
  const whole = svg.getAttribute("viewBox");
  const view = svg.viewBox.baseVal;
  const fullWidth = view.width;
  const pointOf = (event) =>
    new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());

  function zoom(event, wanted) {
    event.preventDefault();
    const factor = Math.min(Math.max(view.width * wanted, fullWidth / 200), fullWidth) / view.width;
    const { x, y } = pointOf(event);
    view.x = x - (x - view.x) * factor;
    view.y = y - (y - view.y) * factor;
    view.width *= factor;
    view.height *= factor;
  }

  let grabbed = null;
  svg.addEventListener("dblclick", (event) => zoom(event, event.shiftKey ? 2 : 0.5));
  svg.addEventListener("wheel", (event) => {
    if (event.ctrlKey || event.metaKey) zoom(event, event.deltaY > 0 ? 1.25 : 0.8);
  }, { passive: false });
  svg.addEventListener("pointerdown", (event) => { grabbed = pointOf(event); });
  svg.addEventListener("pointermove", (event) => {
    if (!event.buttons) grabbed = null;
    if (!grabbed) return;
    const { x, y } = pointOf(event);
    view.x += grabbed.x - x;
    view.y += grabbed.y - y;
  });
  section.querySelector("button").addEventListener("click", () => svg.setAttribute("viewBox", whole));
  section.addEventListener("change", ({ target }) => {
    for (const path of svg.querySelectorAll("." + target.value)) {
      path.style.display = target.checked ? "" : "none";
    }
  });
})();
