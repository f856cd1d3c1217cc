// The data of data.py, cross-referenced. A booking is a place in the columns of `bookings`.

const data = JSON.parse(find("#data").textContent);
const { jobs, machines, bookings, orders, verdict } = data;
const criticalPath = data.critical_path;
const critical = new Set(criticalPath);

const NO_DETAILS = {};
const detailsOf = (booking) => bookings.details[booking] ?? NO_DETAILS;
const durationOf = (booking) => bookings.end[booking] - bookings.start[booking];
const workOf = (booking) => detailsOf(booking).work ?? durationOf(booking);
const jobOf = (booking) => jobs[bookings.job[booking]];
const machineOf = (booking) => machineRows[bookings.machine[booking]];

bookings.job = [];
for (const [index, job] of jobs.entries()) {
  job.fill = fillOf(index);
  job.chosen = job.routes.find((route) => !route.steps);
  job.bookings = Array.from({ length: job.count }, () => bookings.job.push(index) - 1);
  job.late = job.due !== null && job.completion > job.due;
}
for (const order of orders) {
  order.job = jobs[order.job];
  order.job.order = order;
}
for (const [index, machine] of machines.entries()) {
  Object.assign(machine, { fill: fillOf(index), closed: data.calendars[machine.calendar], bookings: [] });
}
addLabels(jobs);
addLabels(machines);

// Steps that need no machine may overlap, so they get as many rows as keep them apart.
const machineRows = [...machines];
for (const booking of [...bookings.job.keys()].sort((a, b) => bookings.start[a] - bookings.start[b])) {
  bookings.machine[booking] ??= freeRowAt(bookings.start[booking]);
  machineOf(booking).bookings.push(booking);
}

function freeRowAt(time) {
  const free = (row, index) => index >= machines.length && bookings.end[row.bookings.at(-1)] <= time;
  const found = machineRows.findIndex(free);
  if (found >= 0) return found;
  const name = "No machine";
  return machineRows.push({ name, labels: [name], fill: "#dde3ea", closed: [], bookings: [] }) - 1;
}

/** Gives each a list of labels for bars, longest first: "WO-1041 Shaft", "WO-1041", "1041". None is ambiguous. */
function addLabels(items) {
  for (const item of items) item.labels = [item.name];
  for (const part of [/^\S+/, /\d+/]) {
    const labels = items.map((item) => item.name.match(part)?.[0] ?? item.name);
    if (new Set(labels).size < items.length) continue;
    items.forEach((item, index) => item.labels.push(labels[index]));
  }
}

/** Of spans that are in order and apart, those that reach into a time. */
function spansWithin(spans, from, to) {
  return spans.slice(firstWhere(spans, ([, end]) => end > from), firstWhere(spans, ([start]) => start >= to));
}

/** What is left of a span once the machine's closed time is taken out. */
function openPieces(machine, start, end) {
  const edges = [start, ...spansWithin(machine.closed, start, end).flat(), end];
  return edges.flatMap((edge, at) => (at % 2 === 0 && edge < edges[at + 1] ? [[edge, edges[at + 1]]] : []));
}

/** The spans in which a booking is worked on, and those of the changeover before it. */
function piecesOf(booking) {
  const span = [bookings.start[booking], bookings.end[booking]];
  return "work" in detailsOf(booking) ? openPieces(machineOf(booking), ...span) : [span];
}

function changeoverPiecesOf(booking) {
  const { changeover } = detailsOf(booking);
  return changeover ? openPieces(machineOf(booking), changeover.start, changeover.end) : [];
}

const mentions = (name, text) => name.toLowerCase().includes(text.trim().toLowerCase());
const jobsMatching = (text) => jobs.filter((job) => mentions(job.name, text));
const lotOf = (job) => (data.has_products ? `${number(job.quantity)} × ${job.product}` : "");
const jobLink = (job, onclick) => html("button", { className: "link", onclick }, swatch(job.fill), job.name);
