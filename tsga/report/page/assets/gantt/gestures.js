// The mouse, touch and the keyboard on the Gantt chart.

const ZOOM_STEP = 2;
const DRAG_PIXELS = 4; // a press that moves less is a click

function listenToGestures(gantt) {
  const { canvas, scroller, view } = gantt;
  let press = null;

  canvas.onpointerdown = (event) => {
    if (event.button !== 0) return;
    press = { x: event.clientX, y: event.clientY, dragged: false };
    canvas.setPointerCapture(event.pointerId);
  };
  canvas.onpointermove = (event) => {
    if (!press) return gantt.hover(event);
    const [dx, dy] = [press.x - event.clientX, press.y - event.clientY];
    if (!press.dragged && Math.hypot(dx, dy) < DRAG_PIXELS) return;
    press = { x: event.clientX, y: event.clientY, dragged: true };
    canvas.classList.add("dragging");
    scroller.scrollTop += dy;
    gantt.move(() => view.pan(dx));
  };
  canvas.onpointerup = (event) => {
    if (!press || press.dragged) return;
    const booking = view.bookingAt(event.offsetX, event.offsetY);
    const label = view.layout === BY_JOB && event.offsetX < view.labelWidth;
    const job = label ? jobRows[view.rowAt(event.offsetY)] : jobOf(booking);
    gantt.highlight(job && job !== view.job ? job : null);
    gantt.hover(event);
  };
  canvas.onlostpointercapture = () => {
    press = null;
    canvas.classList.remove("dragging");
  };
  canvas.onpointerleave = (event) => {
    if (event.pointerType !== "touch") gantt.hover(null);
  };

  // A plain wheel is left to scroll the page. A trackpad's pinch arrives as a wheel with Ctrl.
  canvas.addEventListener("wheel", (event) => {
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30;
    if (event.ctrlKey || event.metaKey) {
      gantt.move(() => view.zoom(Math.exp(clamp(-event.deltaY * pixels, -50, 50) / 100), event.offsetX));
    } else if (event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) {
      gantt.move(() => view.pan((event.deltaX || event.deltaY) * pixels));
    } else return;
    event.preventDefault();
  }, { passive: false });

  const keys = {
    "+": () => view.zoom(ZOOM_STEP),
    "=": () => view.zoom(ZOOM_STEP),
    "-": () => view.zoom(1 / ZOOM_STEP),
    0: () => view.showAll(),
    ArrowLeft: () => view.pan(-view.plotWidth / 8),
    ArrowRight: () => view.pan(view.plotWidth / 8),
    Escape: () => gantt.highlight(null),
  };
  canvas.onkeydown = (event) => {
    if (!keys[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    gantt.move(keys[event.key]);
  };
  find("#zoom-in").onclick = () => gantt.move(keys["+"]);
  find("#zoom-out").onclick = () => gantt.move(keys["-"]);
  find("#zoom-fit").onclick = () => gantt.move(keys[0]);
}
