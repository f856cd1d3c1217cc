// The plan's steps as the board names them, and its moments as the tables spell them.

const timeIn = (text) => (DATED ? timeOf(Date.parse(`${text.replace(" ", "T")}Z`)) : Number(text));
const cellAt = (time) =>
  DATED ? dateAt(time).toISOString().slice(0, 19).replace("T", " ").replace(/:00$/, "") : String(Number(time.toFixed(6)));

const jobsByName = new Map(jobs.map((job) => [job.name, job]));
const hasBegun = (booking) => ["done", "running", "overdue"].includes(detailsOf(booking).state);
const machineNameIn = (row) => (row.name === noMachine.name && !machines.includes(row) ? "none" : row.name);

/** Of several that share its name, the first that has not begun. */
function bookingOf({ job, operation }) {
  const named = jobsByName.get(job)?.bookings.filter((booking) => bookings.operation[booking] === operation) ?? [];
  return named.find((booking) => !hasBegun(booking)) ?? named.at(-1) ?? null;
}

const stepOf = (booking) => ({
  job: jobOf(booking).name,
  operation: bookings.operation[booking],
  machine: machineNameIn(machineOf(booking)),
  start: cellAt(bookings.start[booking]),
  state: detailsOf(booking).state,
  hasBegun: hasBegun(booking),
});

/** A round step of time that is a few pixels wide. */
function snapStep(view, pixels = 3) {
  const rough = (pixels * view.span) / view.plotWidth;
  if (!DATED) return 10 ** Math.ceil(Math.log10(rough));
  return ([5, 15, 30, 60].find((minutes) => minutes * MINUTE >= rough) ?? 60) * MINUTE;
}

/** A time just before a row opens becomes its opening, which a folded night makes hard to hit. */
function snapped(view, row, time) {
  const [step, origin] = [snapStep(view), DATED ? midnightBefore(time) : 0];
  const round = origin + Math.round((time - origin) / step) * step;
  const [closed] = spansWithin(row.closed ?? [], round, round + step / 1000);
  return closed && view.x(closed[1]) - view.x(round) <= 12 ? closed[1] : round;
}
