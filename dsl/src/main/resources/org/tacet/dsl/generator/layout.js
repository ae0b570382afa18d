// Zoom, pan, layer switches and the clock tree's colours for the picture of the layout.
(() => {
  const section = document.getElementById("layout");
  const frame = section.querySelector(".frame");
  const svg = frame.querySelector("svg");
  const { x, y, width, height } = svg.viewBox.baseVal;
  const whole = { x, y, width, height };
  let view = whole;
  let drawn = whole;

  // Drawing a large layout takes a while, so its last image moves until the pointer rests.
  const heavy = [...svg.querySelectorAll("path")].reduce((sum, path) => sum + path.getAttribute("d").length, 0) > 1e6;
  let resting;

  /** The pixels for each unit of a view, and where in the frame its origin is. */
  function placing({ x, y, width, height }) {
    const scale = Math.min(frame.clientWidth / width, frame.clientHeight / height);
    return {
      scale,
      left: (frame.clientWidth - width * scale) / 2 - x * scale,
      top: (frame.clientHeight - height * scale) / 2 - y * scale,
    };
  }

  function pointOf(event) {
    const { scale, left, top } = placing(view);
    const box = frame.getBoundingClientRect();
    return { x: (event.clientX - box.left - left) / scale, y: (event.clientY - box.top - top) / scale };
  }

  function draw() {
    drawn = view;
    svg.style.transform = "";
    svg.setAttribute("viewBox", [view.x, view.y, view.width, view.height].join(" "));
    section.style.setProperty("--zoom", whole.width / view.width);
  }

  function show(next) {
    view = next;
    if (!heavy) return draw();
    const [from, to] = [placing(drawn), placing(view)];
    const growth = to.scale / from.scale;
    svg.style.transform = `translate(${to.left - from.left * growth}px, ${to.top - from.top * growth}px) scale(${growth})`;
    clearTimeout(resting);
    resting = setTimeout(draw, 250);
  }

  function zoom({ x, y }, wanted) {
    const factor = Math.min(Math.max(view.width * wanted, whole.width / 200), whole.width) / view.width;
    show({
      x: x - (x - view.x) * factor,
      y: y - (y - view.y) * factor,
      width: view.width * factor,
      height: view.height * factor,
    });
  }

  const drivers = (section.querySelector(".drivers")?.textContent ?? "").split("\n").filter(Boolean)
    .map((line) => /^(\S+) (\S+) (.*)/.exec(line));

  function describeNearest({ x, y }) {
    const distance = (driver) => Math.hypot(driver[1] - x, driver[2] - y);
    const nearest = drivers.reduce((best, driver) => (distance(driver) < distance(best) ? driver : best));
    if (distance(nearest) * placing(view).scale < 12) section.querySelector("output").textContent = nearest[3];
  }

  let grabbed = null;
  frame.addEventListener("dblclick", (event) => zoom(pointOf(event), event.shiftKey ? 2 : 0.5));
  frame.addEventListener("wheel", (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoom(pointOf(event), event.deltaY > 0 ? 1.25 : 0.8);
  }, { passive: false });
  frame.addEventListener("pointerdown", (event) => { grabbed = pointOf(event); });
  frame.addEventListener("pointermove", (event) => {
    const point = pointOf(event);
    if (!event.buttons) grabbed = null;
    if (grabbed) show({ ...view, x: view.x + grabbed.x - point.x, y: view.y + grabbed.y - point.y });
    else if (drivers.length) describeNearest(point);
  });

  for (const button of section.querySelectorAll("button")) {
    button.addEventListener("click", () => {
      if (button.value) zoom({ x: view.x + view.width / 2, y: view.y + view.height / 2 }, Number(button.value));
      else show(whole);
    });
  }
  section.addEventListener("change", ({ target }) => {
    if (target.type === "radio") {
      section.className = target.value;
      return;
    }
    for (const path of svg.querySelectorAll("." + target.value)) {
      path.style.display = target.checked ? "" : "none";
    }
  });
  frame.classList.toggle("heavy", heavy);
})();
