// What part of the schedule the chart shows, and where each booking falls on the canvas.

const AXIS_HEIGHT = 24;
const RIGHT_MARGIN = 14;
const HORIZON = verdict.makespan || 1;
const NARROWEST_SPAN = Math.max(HORIZON * 1e-9, 1e-6);

// Bars take their colour and their label from whatever the rows are not.
const BY_MACHINE = { rows: machines, rowOf: bookings.machine, kinds: jobs, kindOf: bookings.job };
const BY_JOB = { rows: jobs, rowOf: bookings.job, kinds: machines, kindOf: bookings.machine };

class GanttView {
  layout = BY_MACHINE;
  from = 0;
  span = HORIZON;
  showsCritical = true;
  job = null; // highlighted
  hovered = null; // a booking
  // In CSS pixels.
  width = 0;
  height = 0;
  labelWidth = 0;
  scrolled = 0;

  get rowHeight() {
    return clamp(Math.floor(520 / this.layout.rows.length), 17, 34);
  }

  get fullHeight() {
    return AXIS_HEIGHT + this.layout.rows.length * this.rowHeight;
  }

  get plotWidth() {
    return Math.max(1, this.width - this.labelWidth - RIGHT_MARGIN);
  }

  x(time) {
    return this.labelWidth + ((time - this.from) / this.span) * this.plotWidth;
  }

  y(row) {
    return AXIS_HEIGHT + row * this.rowHeight - this.scrolled;
  }

  timeAt(x) {
    return this.from + ((x - this.labelWidth) / this.plotWidth) * this.span;
  }

  rowAt(y) {
    return Math.floor((y - AXIS_HEIGHT + this.scrolled) / this.rowHeight);
  }

  *visibleRows() {
    const last = Math.min(this.layout.rows.length - 1, this.rowAt(this.height));
    for (let row = Math.max(0, this.rowAt(AXIS_HEIGHT)); row <= last; row++) yield row;
  }

  /** A booking of zero length may lie within another, and is hard to hit, so it wins when it is near. */
  bookingAt(x, y) {
    const row = this.layout.rows[this.rowAt(y)];
    if (!row || y < AXIS_HEIGHT || x < this.labelWidth - 3) return null;
    let [found, nearest] = [null, 3];
    for (const booking of row.bookings) {
      const outside = Math.max(0, this.x(bookings.start[booking]) - x, x - this.x(bookings.end[booking]));
      const distance = durationOf(booking) ? outside : outside - 3;
      if (distance < nearest) [found, nearest] = [booking, distance];
    }
    return found;
  }

  show(from, span) {
    this.span = clamp(span, NARROWEST_SPAN, HORIZON);
    this.from = clamp(from, 0, HORIZON - this.span);
  }

  /** The time under `x` stays there. */
  zoom(factor, x = this.labelWidth + this.plotWidth / 2) {
    const time = this.timeAt(Math.max(x, this.labelWidth));
    const span = clamp(this.span / factor, NARROWEST_SPAN, HORIZON);
    this.show(time - ((time - this.from) * span) / this.span, span);
  }

  pan(pixels) {
    this.show(this.from + (pixels / this.plotWidth) * this.span, this.span);
  }
}
