// The card that follows the pointer over a booking.

const tooltip = find("#tooltip");

function showTooltip(booking, pointer) {
  tooltip.hidden = booking === null;
  if (booking === null) return;
  const job = jobs[bookings.job[booking]];
  const rows = {
    Operation: bookings.operation[booking],
    Step: `${booking - job.bookings[0] + 1} of ${job.count}`,
    Route: job.chosen.name,
    Machine: machines[bookings.machine[booking]].name,
    Time: `${number(bookings.start[booking])} to ${number(bookings.end[booking])}`,
    Duration: number(durationOf(booking)),
  };
  const cells = Object.entries(rows).flatMap(([label, text]) => [html("dt", {}, label), html("dd", {}, text)]);
  tooltip.replaceChildren(html("b", {}, job.name), html("dl", {}, ...cells));
  if (critical.has(booking)) tooltip.append(html("p", {}, "On the critical path"));

  const beside = (at, size, limit) => Math.max(0, at + size + 30 < limit ? at + 14 : at - size - 14);
  tooltip.style.left = `${beside(pointer.clientX, tooltip.offsetWidth, innerWidth)}px`;
  tooltip.style.top = `${beside(pointer.clientY, tooltip.offsetHeight, innerHeight)}px`;
}
