// What the chart shows besides bars: closed time, waits, due dates and now.

const DUE_MARK = [[-5, -7], [5, -7], [0, 0]];
const jobsByDue = new Map();
for (const job of jobRows.filter(({ due }) => due !== null)) {
  if (!jobsByDue.has(job.due)) jobsByDue.set(job.due, []);
  jobsByDue.get(job.due).push(job);
}

function paintSpans(pen, view, spans, y, height) {
  const inView = spansWithin(spans, ...view.times);
  if (inView.length > view.plotWidth / 2) return; // they would be a grey blur
  for (const [start, end] of inView) {
    const left = Math.max(view.edge(start), view.labelWidth);
    pen.fillRect(left, y, Math.min(view.edge(end), view.labelWidth + view.plotWidth) - left, height);
  }
}

function paintClosedTime(pen, view) {
  pen.fillStyle = CLOSED;
  for (const row of view.visibleRows()) {
    paintSpans(pen, view, view.layout.rows[row].closed ?? ALL_CLOSED, view.y(row), view.rowHeight);
  }
  pen.fillStyle = FOLD;
  paintSpans(pen, view, view.scale.folds, AXIS_HEIGHT, view.height);
}

/** In a job's own row: a dotted line for each wait, its due mark, and a line for as long as it is late. */
function paintJobMarks(pen, view, job) {
  const [middle, bottom] = [view.y(job.row + 0.5), view.y(job.row + 1)];
  pen.fillStyle = MUTED;
  for (const booking of job.bookings.filter((each) => detailsOf(each).wait)) {
    const over = view.edge(bookings.end[booking] + detailsOf(booking).wait);
    for (let x = view.edge(bookings.end[booking]); x < over; x += 4) pen.fillRect(x, middle - 1, 2, 2);
  }
  if (job.due === null) return;
  const due = view.edge(job.due);
  pen.fillStyle = job.late ? LATE : INK;
  if (job.late) pen.fillRect(due, bottom - 3, view.edge(job.completion) - due, 2);
  if (job.due > END) return;
  pen.fillRect(due - 1, view.y(job.row) + 1, 2, view.rowHeight - 2);
  paintShape(pen, pen.fillStyle, due, view.y(job.row) + 8, DUE_MARK);
}

/** Red where an order misses that date. */
function paintDueMarks(pen, view) {
  const [first, last] = view.times;
  for (const [due, dueJobs] of jobsByDue) {
    const colour = dueJobs.some((job) => job.late) ? LATE : "#8b98a9";
    if (due >= first && due <= last) paintShape(pen, colour, view.x(due), AXIS_HEIGHT, DUE_MARK);
  }
}

const jobsDueAt = (view, x, y) =>
  y < AXIS_HEIGHT ? [...jobsByDue].filter(([due]) => Math.abs(view.x(due) - x) <= 5).flatMap(([, due]) => due) : [];

/** A line down the whole chart, with a flag on the axis. */
function paintMoment(pen, view, time, label, colour) {
  const [first, last] = view.times;
  if (time < first || time > last) return;
  const [x, width] = [view.edge(time), pen.measureText(label).width + 10];
  const left = Math.min(x - 1, view.width - width);
  pen.fillStyle = colour;
  pen.fillRect(x - 1, AXIS_HEIGHT - 8, 2, view.height);
  pen.fillRect(left, AXIS_HEIGHT - 24, width, 16);
  pen.fillStyle = PAPER;
  pen.fillText(label, left + 5, AXIS_HEIGHT - 15);
}

/** Only what this chart has. */
function legendOf(view) {
  const details = Object.values(bookings.details);
  const byMachine = view.layout === BY_MACHINE;
  const entries = {
    closed: ["Closed", closures.length],
    downtime: ["Downtime", view.layout.rows.some((row) => downtimeIn(row).length)],
    pause: ["Pause", details.some((each) => "work" in each)],
    changeover: ["Changeover", byMachine && details.some((each) => each.changeover)],
    wait: ["Wait", view.layout === BY_JOB && details.some((each) => each.wait)],
    due: ["Due", jobsByDue.size],
    "past-due": ["Past its due date", jobs.some((job) => job.late)],
    done: ["Done", details.some((each) => each.state === "done")],
    running: ["Running", details.some((each) => each.state === "running")],
    overdue: ["Overdue", details.some((each) => each.state === "overdue")],
    frozen: ["Frozen or pinned", details.some((each) => each.state === "frozen" || each.state === "pinned")],
  };
  return Object.entries(entries)
    .filter(([, [, shown]]) => shown)
    .map(([key, [label]]) => html("li", {}, html("span", { className: `key ${key}` }), label));
}
