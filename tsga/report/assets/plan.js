// The data of page_data.py, cross-referenced. A booking is a place in the columns of `bookings`.

const data = JSON.parse(find("#data").textContent);
const { jobs, machines, bookings, verdict } = data;
const criticalPath = data.critical_path;
const critical = new Set(criticalPath);

bookings.job = [];
for (const machine of machines) machine.bookings = [];
for (const [index, job] of jobs.entries()) {
  job.index = index;
  job.chosen = job.routes.find((route) => !route.steps);
  job.bookings = Array.from({ length: job.count }, () => bookings.job.push(index) - 1);
  for (const booking of job.bookings) machines[bookings.machine[booking]].bookings.push(booking);
}
for (const machine of machines) machine.bookings.sort((a, b) => bookings.start[a] - bookings.start[b]);

/** Gives each a list of labels for bars, longest first: "WO-1041 Shaft", "WO-1041", "1041". None is ambiguous. */
function addLabels(items) {
  for (const item of items) item.labels = [item.name];
  for (const part of [/^\S+/, /\d+/]) {
    const labels = items.map((item) => item.name.match(part)?.[0]);
    if (labels.includes(undefined) || new Set(labels).size < items.length) continue;
    items.forEach((item, index) => item.labels.push(labels[index]));
  }
}
addLabels(jobs);
addLabels(machines);

const durationOf = (booking) => bookings.end[booking] - bookings.start[booking];

const jobsMatching = (text) => jobs.filter((job) => job.name.toLowerCase().includes(text.trim().toLowerCase()));
