// Fill the plan's sections, and give the board what it needs of them.

if (data.left_out) showLeftOut({ ...data.left_out, remedy: "Correct the tables, or drop the files again and say what each part is." });
showSummary();
const gantt = new Gantt();
const overruling = new Overruling(gantt);
listenToKeys(overruling);
if (orders.length) {
  const list = new OrderList(gantt);
  gantt.onHighlight = (job) => list.pick(job.order);
}
const revealing = {
  reveal(job) {
    host.onReveal();
    gantt.reveal(job);
  },
};
const hasLists = orders.length > 0 && machines.length > 0;
if (data.changes) showChanges(gantt);
if (data.load?.groups.length) showLoad(gantt);
if (hasLists) showWorkLists(revealing);
showMachines();
if (helpers.length) showHelpers();
if (loads.length) showOvenLoads(gantt);
gantt.canvas.role = "application";
gantt.canvas.ariaLabel += " Enter picks a step, the arrows pick another, and Enter again lifts it.";
if (movedSteps.length) {
  find("#chart-legend").after(html("p", { className: "moved-note" }, html("span", { className: "moved-key" }), "Moved by this plan"));
}

/** The hour in which work starts on the next working day; or this minute, if the plan is under way. */
function likelyMorning() {
  if (!DATED) return cellAt(data.now);
  const wallClock = timeOf(Math.floor(Date.now() / 60_000) * 60_000 - new Date().getTimezoneOffset() * 60_000);
  if (wallClock > data.now && wallClock < data.makespan) return cellAt(wallClock);
  const dawn = midnightBefore(data.now) + DAY + 4 * HOUR;
  const first = bookings.start.reduce((least, start) => (start >= dawn ? Math.min(least, start) : least), Math.max(dawn, data.makespan));
  return cellAt(timeOf(dateAt(first).setUTCMinutes(0, 0)));
}

return {
  overruling,
  likelyMorning,
  printMachines: hasLists && (() => printLists(machines)),
  printOperators: hasLists && operators.length > 0 && (() => printLists(operators)),

  /** What the planner is looking at, in terms that hold in the next plan too. */
  outlook() {
    const { view, scroller, canvas } = gantt;
    const { picked } = overruling.overlay;
    return {
      origin: `${data.clock.start} ${data.now}`,
      layout: Object.keys(LAYOUTS).find((name) => LAYOUTS[name] === view.layout),
      folded: find("#fold").checked,
      times: view.span < view.scale.length ? view.times : null,
      scrolled: scroller.scrollTop,
      job: view.job?.name,
      step: picked === null ? null : stepOf(picked),
      hasFocus: document.activeElement === canvas,
      isMarking: overruling.isMarking,
    };
  },

  restore({ origin, layout, folded, times, scrolled, job, step, hasFocus, isMarking }) {
    find(`#by-${layout}`)?.click();
    if (!folded) find("#fold").click();
    if (origin === `${data.clock.start} ${data.now}` && times) gantt.view.showTimes(...times);
    gantt.highlight(jobsByName.get(job) ?? null);
    gantt.scroller.scrollTop = scrolled;
    overruling.pick(step && bookingOf(step));
    overruling.setMarking(isMarking);
    if (hasFocus) gantt.canvas.focus({ preventScroll: true });
  },
};
