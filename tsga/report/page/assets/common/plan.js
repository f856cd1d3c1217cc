// The data of data.py, cross-referenced. A booking is a place in the columns of `bookings`.

const { jobs, machines, bookings, orders, verdict } = data;
const onWindow = (type, listener) => addEventListener(type, listener, whileShown);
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
const { helpers, hold_ups: holdUps, loads } = data.staffing;
for (const helper of helpers) helper.closed = data.staffing.calendars[helper.calendar];
const [operators, tools] = ["operator", "tool"].map((kind) => helpers.filter((helper) => helper.kind === kind));
const releaseOf = (booking) => detailsOf(booking).released ?? bookings.end[booking];
addLabels(jobs);
addLabels(machines);

// Steps may overlap on an unlimited machine, in an oven, and on none. There they get as many lanes as keep them apart.
const noMachine = { name: "No machine", labels: ["No machine"], fill: "#dde3ea", closed: [], downtime: [], bookings: [], unlimited: true };
for (const booking of [...bookings.job.keys()].sort((a, b) => bookings.start[a] - bookings.start[b])) {
  (machines[bookings.machine[booking]] ?? noMachine).bookings.push(booking);
}
const machineRows = [...machines, ...(noMachine.bookings.length ? [noMachine] : [])].flatMap(lanesOf);
for (const [index, row] of machineRows.entries()) for (const booking of row.bookings) bookings.machine[booking] = index;

function lanesOf(machine) {
  if (!(machine.unlimited || machine.oven) || !machine.bookings.length) return [machine];
  const lanes = [];
  for (const booking of machine.bookings) {
    const free = lanes.find((lane) => bookings.end[lane.bookings.at(-1)] <= bookings.start[booking]);
    if (free) free.bookings.push(booking);
    else lanes.push({ ...machine, bookings: [booking], isFurtherLane: lanes.length > 0 });
  }
  return lanes;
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
const lotOf = (job, quantity = job.quantity) => (data.has_products ? `${number(quantity)} × ${job.product}` : "");
const lotOfStep = (booking) => lotOf(jobOf(booking), detailsOf(booking).pieces);
const jobLink = (job, onclick) => html("button", { className: "link", onclick }, swatch(job.fill), job.name);

function hideUnusedColumns(part) {
  part.classList.toggle("no-lots", !data.has_products);
  part.classList.toggle("no-dues", jobs.every((job) => job.due === null));
}
