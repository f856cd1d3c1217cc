// The card that follows the pointer over a booking, downtime or a due mark.

const tooltip = find("#tooltip");
const MOST_DUE_LISTED = 12;
const STATE_NOTES = {
  done: "Done",
  running: "Running",
  overdue: "Overdue: it was to be over by now, and nothing says how much is left",
  frozen: "Frozen: it keeps this machine and start",
  pinned: "Pinned: it keeps this machine and start",
};

/** An empty card hides it. */
function showTooltip(card, pointer) {
  tooltip.hidden = !card.length;
  if (tooltip.hidden) return;
  tooltip.replaceChildren(...card);
  const beside = (at, size, limit) => Math.max(0, at + size + 30 < limit ? at + 14 : at - size - 14);
  tooltip.style.left = `${beside(pointer.clientX, tooltip.offsetWidth, innerWidth)}px`;
  tooltip.style.top = `${beside(pointer.clientY, tooltip.offsetHeight, innerHeight)}px`;
}

function cardAt(view, booking, x, y) {
  const downtime = downtimeLinesAt(view, x, y).map((line) => html("p", {}, line));
  if (booking !== null) return [...bookingCard(booking), ...downtime];
  return downtime.length ? [html("b", {}, "Downtime"), ...downtime] : dueCard(jobsDueAt(view, x, y));
}

function bookingCard(booking) {
  const job = jobOf(booking);
  const { state, work, left, pieces, wait, changeover, operator, tool } = detailsOf(booking);
  const rows = {
    Lot: `${lotOfStep(booking)}${pieces !== undefined && data.has_products ? ", the rest" : ""}`,
    Operation: bookings.operation[booking],
    Step: `${booking - job.bookings[0] + 1} of ${job.count}`,
    Route: job.chosen.name,
    Machine: machineOf(booking).name,
    Operator: operator,
    Tool: tool,
    Changeover: changeover && `${workText(changeover.work)}, ${changeover.text}`,
    Time: rangeText(bookings.start[booking], bookings.end[booking]),
    Duration: workText(workOf(booking)),
    Left: left && workText(left),
    Paused: work !== undefined && spanText(durationOf(booking) - work),
    "Then waits": wait && spanText(wait),
    Due: job.due !== null && `${dueText(job.due)}, ${latenessText(job)}`,
  };
  const notes = [STATE_NOTES[state], critical.has(booking) && "On the critical path"].filter(Boolean);
  return [html("b", {}, job.name), html("dl", {}, ...terms(rows)), ...notes.map((note) => html("p", {}, note))];
}

function dueCard(dueJobs) {
  if (!dueJobs.length) return [];
  const listed = dueJobs.slice(0, MOST_DUE_LISTED);
  const rows = listed.flatMap((job) => terms({ [job.name]: `${dueText(job.due)}, ${latenessText(job)}` }));
  const more = dueJobs.length - listed.length;
  return [html("b", {}, "Due"), html("dl", {}, ...rows), more ? html("p", {}, `and ${number(more)} more`) : ""];
}
