// A row's bars, about one a pixel at most, and the outlines of a chain of them.

const DIMMED = colourOf(closures.length ? "dimmed" : "faint"); // it must not pass for closed time
const [CHANGEOVER, FADED_INK] = ["changeover", "faded-ink"].map(colourOf);
const LABEL_INK = "#18212f"; // the fills are light on any page
const MOST_SQUEEZE = 1.45; // a label that nearly fits is set narrower

function stripes(colour) {
  const pen = html("canvas", { width: 6, height: 6 }).getContext("2d");
  pen.fillStyle = colour;
  for (let at = 0; at < 6; at++) pen.fillRect(at, 5 - at, 1, 1);
  return pen.createPattern(pen.canvas, "repeat");
}
const FROZEN_STRIPES = stripes("#18212f70");

/** [x, y, width, height] */
function boxOf(view, booking, start = bookings.start[booking], end = view.layout.endOf(booking)) {
  const [left, right] = [view.edge(start), view.edge(end)];
  const margin = Math.round(view.rowHeight / 7);
  const top = view.y(view.layout.rowOf(booking)) + margin;
  return [left, top, Math.max(1, right - left - (right - left > 4 ? 1 : 0)), view.rowHeight - 2 * margin];
}

function paintBars(pen, view, row) {
  const [first, last] = view.times;
  const instants = new Set();
  let painted = -Infinity;
  for (const booking of row) {
    const start = detailsOf(booking).changeover?.start ?? bookings.start[booking];
    if (bookings.end[booking] < first || start > last) continue;
    const [x, , width] = boxOf(view, booking);
    if (!durationOf(booking)) instants.add(x);
    if (!durationOf(booking) || x + width <= painted) continue;
    painted = x + width;
    paintBar(pen, view, booking);
  }
  for (const x of instants) {
    paintShape(pen, MUTED, x, view.y(view.layout.rowOf(row[0]) + 0.5), [[-4, 0], [0, -5], [4, 0], [0, 5]]);
  }
}

function paintBar(pen, view, booking) {
  const [job, { state }] = [jobOf(booking), detailsOf(booking)];
  const dimmed = view.job !== null && view.job !== job;
  const [, y, , height] = boxOf(view, booking);
  const until = view.layout.endOf(booking);
  const pieces = piecesOf(booking).filter(([start]) => start < until).map(([start, end]) => [start, Math.min(end, until)]);
  /** A band along each span, `top` below the bar's top. */
  const band = (spans, style, top = 0, thickness = height) => {
    pen.fillStyle = dimmed ? DIMMED : style;
    for (const span of spans) {
      const [left, , width] = boxOf(view, booking, ...span);
      pen.fillRect(left, y + top, width, thickness);
    }
  };

  const { fill } = view.layout.kindOf(booking);
  const pauses = pieces.slice(1).map(([start], at) => [pieces[at][1], start]);
  pen.globalAlpha = state === "done" && !dimmed ? 0.4 : 1;
  if (view.layout === BY_MACHINE) band(changeoverPiecesOf(booking), CHANGEOVER, height / 4, height / 2);
  band(pauses, fill, height / 2 - 2, 4);
  band(pieces, fill);
  pen.globalAlpha = 1;
  if (state === "frozen" || state === "pinned") band(pieces, FROZEN_STRIPES);
  if (state === "running" || state === "overdue") band(pieces, state === "running" ? GOOD : LATE, 0, 3);
  if (job.late && view.layout !== BY_JOB) {
    const pastDue = pieces.filter(([, end]) => end > job.due).map(([start, end]) => [Math.max(start, job.due), end]);
    band(pastDue, LATE, height - 3, 3);
  }
  pen.fillStyle = dimmed || state === "done" ? FADED_INK : LABEL_INK;
  for (const piece of pieces) paintLabel(pen, view, booking, boxOf(view, booking, ...piece));
}

function paintLabel(pen, view, booking, [x, y, width, height]) {
  const left = Math.max(x, view.labelWidth) + 3;
  const room = Math.min(x + width, view.labelWidth + view.plotWidth) - left - 1;
  if (room < 8) return;
  const { name, labels } = view.layout.kindOf(booking);
  const fits = (text, squeeze = 1) => pen.measureText(text).width <= room * squeeze;
  const candidates = room > 70 ? [`${name} · ${bookings.operation[booking]}`, ...labels] : labels;
  const label = candidates.find((text) => fits(text)) ?? labels.findLast((text) => fits(text, MOST_SQUEEZE));
  pen.fillText(label ?? (room > 40 ? shortened(pen, name, room) : ""), left, y + height / 2 + 0.5, room);
}

function paintShape(pen, colour, x, y, corners) {
  pen.beginPath();
  for (const [dx, dy] of corners) pen.lineTo(x + dx, y + dy);
  pen.fillStyle = colour;
  pen.fill();
}

/** Outlines the bookings, and joins each to the next where that is in another row. */
function paintChain(pen, view, chain, colour, lineWidth) {
  const [first, last] = view.times;
  const links = new Path2D();
  let before = null;
  let drawn = "";
  pen.strokeStyle = colour;
  for (const booking of chain.filter((each) => view.layout.rowOf(each) !== undefined)) {
    const bar = boxOf(view, booking);
    const [x, y, width, height] = bar;
    if (String(bar) === drawn) continue;
    drawn = String(bar);
    if (bookings.end[booking] >= first && bookings.start[booking] <= last && y > -height && y < view.height) {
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

function shortened(pen, text, room) {
  if (pen.measureText(text).width <= room) return text;
  const letters = [...text].slice(0, room / 4);
  while (letters.length && pen.measureText(`${letters.join("")}…`).width > room) letters.pop();
  return `${letters.join("")}…`;
}
