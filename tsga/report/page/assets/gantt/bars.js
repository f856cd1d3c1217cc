// A row's bars, about one a pixel at most, and the outlines of a chain of them.

const DIMMED = "#e3e8ee";
const CHANGEOVER = "#566274";

function stripes(colour) {
  const pen = html("canvas", { width: 6, height: 6 }).getContext("2d");
  pen.fillStyle = colour;
  for (let at = 0; at < 6; at++) pen.fillRect(at, 5 - at, 1, 1);
  return pen.createPattern(pen.canvas, "repeat");
}
const FROZEN_STRIPES = stripes("#18212f70");

/** [x, y, width, height] */
function boxOf(view, booking, start = bookings.start[booking], end = bookings.end[booking]) {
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
  const [job, kind, { state }] = [jobOf(booking), view.layout.kindOf(booking), detailsOf(booking)];
  const dimmed = view.job !== null && view.job !== job;
  const [, y, , height] = boxOf(view, booking);
  const pieces = piecesOf(booking);
  const pauses = pieces.slice(1).map(([start], at) => [pieces[at][1], start]);
  const boxes = pieces.map((piece) => boxOf(view, booking, ...piece));
  const fill = (style, areas) => {
    pen.fillStyle = style;
    for (const area of areas) pen.fillRect(...area);
  };

  pen.globalAlpha = state === "done" && !dimmed ? 0.4 : 1;
  if (view.layout === BY_MACHINE) {
    const changing = changeoverPiecesOf(booking).map((piece) => boxOf(view, booking, ...piece));
    fill(dimmed ? DIMMED : CHANGEOVER, changing.map(([left, , length]) => [left, y + height / 4, length, height / 2]));
  }
  // A thread through the pauses joins the pieces.
  const threads = pauses.map((pause) => boxOf(view, booking, ...pause)).map(([left, , length]) => [left - 1, y + height / 2 - 2, length + 2, 4]);
  fill(dimmed ? DIMMED : kind.fill, [...threads, ...boxes]);
  pen.globalAlpha = 1;
  if (!dimmed && state === "frozen") fill(FROZEN_STRIPES, boxes);
  if (!dimmed && state === "running") fill(GOOD, boxes.map(([left, , length]) => [left, y, length, 3]));
  if (!dimmed && job.late && view.layout === BY_MACHINE) {
    const overdue = pieces.filter(([, end]) => end > job.due).map(([start, end]) => [Math.max(start, job.due), end]);
    const under = ([left, , length]) => [left, y + height - 3, length, 3];
    fill(LATE, overdue.map((piece) => under(boxOf(view, booking, ...piece))));
  }
  pen.fillStyle = dimmed || state === "done" ? MUTED : INK;
  for (const box of boxes) paintLabel(pen, view, booking, box);
}

function paintLabel(pen, view, booking, [x, y, width, height]) {
  const left = Math.max(x, view.labelWidth) + 3;
  const room = Math.min(x + width, view.labelWidth + view.plotWidth) - left - 1;
  if (room < 8) return;
  const { name, labels } = view.layout.kindOf(booking);
  const fits = (text) => pen.measureText(text).width <= room;
  const full = `${name} · ${bookings.operation[booking]}`;
  const label = room > 70 && fits(full) ? full : labels.find(fits) ?? (room > 40 ? shortened(pen, name, room) : "");
  pen.fillText(label, left, y + height / 2 + 0.5);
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
  for (const booking of chain) {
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
