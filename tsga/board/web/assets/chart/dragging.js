// Overruling the plan with a pointer. These listeners come before the chart's own, which only look around.

class Overruling {
  isMarking = false;
  #press = null;

  constructor(gantt) {
    this.gantt = gantt;
    this.view = gantt.view;
    this.overlay = new Overlay(gantt.view);
    const listen = (type, handle) =>
      gantt.scroller.addEventListener(type, (event) => {
        if (event.target === gantt.canvas && host.canEdit() && handle.call(this, event)) event.stopPropagation();
      }, { capture: true });
    listen("pointerdown", this.#begin);
    listen("pointermove", this.#move);
    listen("pointerup", this.#end);
    listen("pointercancel", this.cancel);
  }

  get isInUse() {
    return Boolean(this.#press || this.overlay.lifted || this.gantt.canvas.classList.contains("dragging"));
  }

  redraw() {
    this.gantt.move(() => {});
  }

  pick(booking) {
    this.overlay.picked = booking;
    this.gantt.canvas.classList.toggle("holding", booking !== null);
    host.onPick(booking === null ? null : stepOf(booking));
    this.redraw();
  }

  setMarking(isMarking) {
    if (isMarking && this.view.layout === BY_JOB) find("#by-machine").click();
    this.isMarking = isMarking;
    this.gantt.canvas.classList.toggle("marking", isMarking);
    host.onMarking(isMarking);
  }

  /** Rows are machines or operators to choose from. In the other layouts only the time can change. */
  rowFor(booking, wanted) {
    const { layout } = this.view;
    return [BY_MACHINE, LAYOUTS.operator].includes(layout) ? clamp(wanted, 0, layout.rows.length - 1) : layout.rowOf(booking);
  }

  async drop() {
    const { booking, row, start } = this.overlay.lifted;
    const { job, operation, machine } = stepOf(booking);
    const { layout } = this.view;
    const where = layout === BY_MACHINE ? { machine: machineNameIn(layout.rows[row]) } : { machine };
    const who = layout === LAYOUTS.operator ? { operator: layout.rows[row].name } : {};
    await host.pin({ job, operation, ...where, ...who, start: cellAt(start) });
    this.cancel();
  }

  cancel() {
    this.#press = this.overlay.lifted = this.overlay.marking = null;
    this.redraw();
  }

  /** With no span, it is the day that holds `from`. */
  async markDown(row, from, to = from) {
    const day = DATED ? [Math.max(data.now, midnightBefore(from)), midnightBefore(from) + DAY] : [from, from + 1];
    const [start, end] = from === to ? day : [from, to].sort((a, b) => a - b);
    this.setMarking(false);
    await host.markDown(this.view.layout.rows[row].name, cellAt(start), cellAt(end));
    this.cancel();
  }

  #begin(event) {
    const { offsetX: x, offsetY: y } = event;
    const row = this.view.rowAt(y);
    if (event.button !== 0) return false;
    if (this.isMarking && y >= AXIS_HEIGHT && this.view.layout.rows[row]?.downtime) {
      const from = this.#timeAt(row, x);
      this.overlay.marking = { row, from, to: from };
      this.#press = { x, y };
    } else {
      const booking = this.overlay.bookingAt(x, y);
      const wasPicked = booking === this.overlay.picked;
      this.pick(booking);
      // A finger must pick a step first, or the chart could not be moved where it is full.
      if (booking === null || hasBegun(booking) || (event.pointerType === "touch" && !wasPicked)) return false;
      this.#press = { x, y, booking, offset: x - this.view.x(this.overlay.placeOf(booking).start) };
    }
    this.gantt.canvas.setPointerCapture(event.pointerId);
    return true;
  }

  #move({ offsetX: x, offsetY: y }) {
    const { overlay } = this;
    if (!this.#press) return false;
    const { booking, offset } = this.#press;
    if (overlay.marking) {
      overlay.marking.to = this.#timeAt(overlay.marking.row, x);
    } else if (overlay.lifted || Math.hypot(x - this.#press.x, y - this.#press.y) >= DRAG_PIXELS) {
      const row = this.rowFor(booking, this.view.rowAt(y));
      overlay.lifted = { booking, row, start: this.#timeAt(row, x - offset) };
    }
    this.redraw();
    return true;
  }

  #end() {
    const [press, { lifted, marking }] = [this.#press, this.overlay];
    this.#press = null;
    if (!press) return false;
    if (marking) this.markDown(marking.row, marking.from, marking.to);
    else if (lifted) this.drop();
    else this.gantt.highlight(jobOf(press.booking));
    return true;
  }

  #timeAt(row, x) {
    const { view } = this;
    return snapped(view, view.layout.rows[row], view.timeAt(clamp(x, view.labelWidth, view.labelWidth + view.plotWidth)));
  }
}
