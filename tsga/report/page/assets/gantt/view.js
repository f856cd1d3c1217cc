// What part of the schedule the chart shows, and where each booking falls on the canvas.

const AXIS_HEIGHT = DATED ? 44 : 24;
const RIGHT_MARGIN = 14;
const NARROWEST_SPAN = DATED ? 5 * MINUTE : Math.max((END - data.begin) * 1e-9, 1e-6);

const jobRows = orders.length ? orders.map(({ job }) => job) : jobs;
for (const [row, job] of jobRows.entries()) job.row = row;

// Bars take their colour and their label from whatever the rows are not.
const endOf = (booking) => bookings.end[booking];
const BY_MACHINE = { rows: machineRows, rowOf: (booking) => bookings.machine[booking], kindOf: jobOf, endOf };
const BY_JOB = { rows: jobRows, rowOf: (booking) => jobOf(booking).row, kindOf: machineOf, endOf };
const LAYOUTS = { machine: BY_MACHINE, job: BY_JOB, operator: byHelper(operators, releaseOf), tool: byHelper(tools, endOf) };

/** A booking that needs none of them has no row. */
function byHelper(rows, endOf) {
  const rowOf = new Map(rows.flatMap((helper, row) => helper.bookings.map((booking) => [booking, row])));
  return { rows, rowOf: (booking) => rowOf.get(booking), kindOf: jobOf, endOf };
}

class GanttView {
  layout = BY_MACHINE;
  scale = FOLDED;
  // As positions on the scale.
  from = data.begin;
  span = FOLDED.length;
  showsCritical = data.objective === "makespan";
  job = null; // highlighted
  hovered = null; // a booking
  paintOver = () => {}; // the board's marks
  // In CSS pixels.
  width = 0;
  height = 0;
  labelWidth = 0;
  scrolled = 0;

  get rowHeight() {
    return clamp(Math.floor(520 / this.layout.rows.length), 19, 34);
  }

  get fullHeight() {
    return AXIS_HEIGHT + this.layout.rows.length * this.rowHeight;
  }

  get plotWidth() {
    return Math.max(1, this.width - this.labelWidth - RIGHT_MARGIN);
  }

  /** The first and the last time in view. */
  get times() {
    return [this.scale.time(this.from), this.scale.time(this.from + this.span)];
  }

  x(time) {
    return this.labelWidth + ((this.scale.position(time) - this.from) / this.span) * this.plotWidth;
  }

  timeAt(x) {
    return this.scale.time(this.from + ((x - this.labelWidth) / this.plotWidth) * this.span);
  }

  /** A whole pixel, at most just outside the canvas, so that deep zooms stay exact. */
  edge(time) {
    return Math.round(clamp(this.x(time), this.labelWidth - 10, this.width + 10));
  }

  y(row) {
    return AXIS_HEIGHT + row * this.rowHeight - this.scrolled;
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
      const changeover = this.layout === BY_MACHINE ? detailsOf(booking).changeover : null;
      const start = changeover?.start ?? bookings.start[booking];
      const outside = Math.max(0, this.x(start) - x, x - this.x(this.layout.endOf(booking)));
      const distance = durationOf(booking) ? outside : outside - 3;
      if (distance < nearest) [found, nearest] = [booking, distance];
    }
    return found;
  }

  showAll() {
    this.#show(data.begin, this.scale.length);
  }

  showTimes(first, last) {
    this.#show(this.scale.position(first), this.scale.position(last) - this.scale.position(first));
  }

  /** A long dated plan opens a little before now, and near enough to tell its bars apart. */
  showOpening() {
    if (!DATED) return;
    const works = bookings.job.map((_, booking) => workOf(booking)).sort((a, b) => a - b);
    const span = Math.max(80 * works[works.length >> 1], 7 * DAY);
    if (span < this.scale.length / 1.5) this.#show(this.scale.position(data.now) - span / 8, span);
  }

  bringIntoView(time) {
    const [first, last] = this.times;
    if (time < first || time > last) this.#show(this.scale.position(time) - this.span / 8, this.span);
  }

  fold(folded) {
    const { times } = this;
    this.scale = folded ? FOLDED : UNFOLDED;
    this.showTimes(...times);
  }

  /** What is under `x` stays there. */
  zoom(factor, x = this.labelWidth + this.plotWidth / 2) {
    const share = Math.max(0, x - this.labelWidth) / this.plotWidth;
    const span = this.#allowed(this.span / factor);
    this.#show(this.from + share * (this.span - span), span);
  }

  pan(pixels) {
    this.#show(this.from + (pixels / this.plotWidth) * this.span, this.span);
  }

  #allowed(span) {
    return Math.min(Math.max(span, NARROWEST_SPAN), this.scale.length);
  }

  #show(from, span) {
    this.span = this.#allowed(span);
    this.from = clamp(from, data.begin, data.begin + this.scale.length - this.span);
  }
}
