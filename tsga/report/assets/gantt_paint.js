// Draw the Gantt chart: only the rows in view, and about one bar a pixel at most.

const pageStyle = getComputedStyle(document.body);
const [INK, MUTED, RULE, WASH, ACCENT] = ["ink", "muted", "rule", "wash", "accent"].map((name) =>
  pageStyle.getPropertyValue(`--${name}`));
const DIMMED = "#e3e8ee";
const CHART_FONT = `12px ${pageStyle.fontFamily}`;

function paintGantt(pen, view) {
  pen.font = CHART_FONT;
  pen.textBaseline = "middle";
  const marks = axisMarks(view.from, view.from + view.span, view.plotWidth / (40 + 7 * number(HORIZON).length));
  paintRows(pen, view, marks);

  pen.save();
  pen.beginPath();
  pen.rect(view.labelWidth - 4, AXIS_HEIGHT, view.plotWidth + 8, view.height);
  pen.clip();
  for (const row of view.visibleRows()) paintBars(pen, view, view.layout.rows[row].bookings);
  if (view.showsCritical) paintChain(pen, view, criticalPath, view.job ? MUTED : INK, view.job ? 1 : 2);
  if (view.job) paintChain(pen, view, view.job.bookings, ACCENT, 2);
  if (view.hovered !== null) paintChain(pen, view, [view.hovered], ACCENT, 3);
  pen.restore();
  paintAxis(pen, view, marks);
}

function paintRows(pen, view, marks) {
  for (const row of view.visibleRows()) {
    const owner = view.layout.rows[row];
    pen.fillStyle = row % 2 ? "white" : WASH;
    pen.fillRect(0, view.y(row), view.width, view.rowHeight);
    pen.fillStyle = owner === view.job ? ACCENT : owner.bookings.length ? INK : MUTED;
    pen.fillText(shortened(pen, owner.name, view.labelWidth - 16), 6, view.y(row + 0.5));
  }
  pen.fillStyle = RULE;
  for (const time of marks) pen.fillRect(Math.round(view.x(time)), AXIS_HEIGHT, 1, view.height);
}

function paintAxis(pen, view, marks) {
  pen.fillStyle = "white";
  pen.fillRect(0, 0, view.width, AXIS_HEIGHT);
  pen.fillStyle = MUTED;
  for (const time of marks) {
    const width = pen.measureText(number(time)).width;
    pen.fillText(number(time), Math.min(view.x(time) - width / 2, view.width - width), AXIS_HEIGHT / 2);
  }
}

/** [x, y, width, height], cut off just outside the canvas so that deep zooms stay exact. */
function barOf(view, booking) {
  const edge = (time) => Math.round(clamp(view.x(time), view.labelWidth - 10, view.width + 10));
  const [left, right] = [edge(bookings.start[booking]), edge(bookings.end[booking])];
  const margin = Math.round(view.rowHeight / 7);
  const top = view.y(view.layout.rowOf[booking]) + margin;
  return [left, top, Math.max(1, right - left - (right - left > 4 ? 1 : 0)), view.rowHeight - 2 * margin];
}

const inView = (view, booking) =>
  bookings.end[booking] >= view.from && bookings.start[booking] <= view.from + view.span;

function paintBars(pen, view, row) {
  const instants = new Set();
  let painted = -Infinity;
  for (const booking of row) {
    if (!inView(view, booking)) continue;
    const [x, y, width, height] = barOf(view, booking);
    const dimmed = view.job && view.job.index !== bookings.job[booking];
    if (!durationOf(booking)) instants.add(x);
    if (!durationOf(booking) || x + width <= painted) continue;
    painted = x + width;
    const kind = view.layout.kindOf[booking];
    pen.fillStyle = dimmed ? DIMMED : fillOf(kind);
    pen.fillRect(x, y, width, height);
    const left = Math.max(x, view.labelWidth) + 4;
    const room = Math.min(x + width, view.labelWidth + view.plotWidth) - left - 3;
    if (room < 8) continue;
    pen.fillStyle = dimmed ? MUTED : INK;
    pen.fillText(barLabel(pen, view.layout.kinds[kind], booking, room), left, y + height / 2 + 0.5);
  }
  for (const x of instants) paintDiamond(pen, x, view.y(view.layout.rowOf[row[0]] + 0.5));
}

function paintDiamond(pen, x, y) {
  pen.beginPath();
  for (const [dx, dy] of [[-4, 0], [0, -5], [4, 0], [0, 5]]) pen.lineTo(x + dx, y + dy);
  pen.fillStyle = MUTED;
  pen.fill();
}

/** Outlines the bookings, and joins each to the next where that is in another row. */
function paintChain(pen, view, chain, colour, lineWidth) {
  const links = new Path2D();
  let before = null;
  let drawn = "";
  pen.strokeStyle = colour;
  for (const booking of chain) {
    const bar = barOf(view, booking);
    const [x, y, width, height] = bar;
    if (String(bar) === drawn) continue;
    drawn = String(bar);
    if (inView(view, booking) && y > -height && y < view.height) {
      pen.lineWidth = width > 4 ? lineWidth : 1;
      pen.strokeRect(x + 0.5, y, width - 1, height);
    }
    // Between slivers the links would be a thicket that hides the bars.
    if (before && before[1] !== y && (chain.length < 200 || Math.min(width, before[2]) > 4)) {
      const down = y > before[1];
      links.moveTo(before[0] + before[2], before[1] + (down ? height : 0));
      links.lineTo(x, y + (down ? 0 : height));
    }
    before = bar;
  }
  pen.lineWidth = 1;
  pen.stroke(links);
}

function barLabel(pen, { name, labels }, booking, room) {
  const fits = (text) => pen.measureText(text).width <= room;
  const full = `${name} · ${bookings.operation[booking]}`;
  if (room > 70 && fits(full)) return full;
  return labels.find(fits) ?? (room > 40 ? shortened(pen, name, room) : "");
}

function shortened(pen, text, room) {
  if (pen.measureText(text).width <= room) return text;
  const letters = [...text].slice(0, room / 4);
  while (letters.length && pen.measureText(`${letters.join("")}…`).width > room) letters.pop();
  return `${letters.join("")}…`;
}
