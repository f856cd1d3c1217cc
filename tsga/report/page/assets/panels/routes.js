// Each job's chosen route beside its alternatives.

const JOBS_A_BATCH = 25;
const STEPS_A_BATCH = 30;

function showRoutes(onPick) {
  const [table, filter] = [find("#routes table"), find("#routes input")];
  const choices = jobs.filter((job) => job.routes.length > 1).length;
  find("#routes-note").textContent = choices
    ? `${number(choices)} of ${counted(jobs.length, "job")} can take more than one route. ` +
      "An alternative's work counts its fastest machines."
    : "Every job has just one route.";
  filter.oninput = () => {
    table.replaceChildren(table.tHead);
    const build = (job) => routeRows(job, onPick);
    appendInBatches(table, find("#routes > .more"), jobsMatching(filter.value), JOBS_A_BATCH, build);
  };
  filter.oninput();
}

function routeRows(job, onPick) {
  const routes = [job.chosen, ...job.routes.filter((route) => route !== job.chosen)];
  const rows = routes.map((route) => routeRow(job, route));
  rows[0].prepend(html("th", { rowSpan: rows.length, scope: "rowgroup" }, jobLink(job, () => onPick(job))));
  return html("tbody", {}, ...rows);
}

function routeRow(job, route) {
  const chosen = route === job.chosen;
  const booked = (booking) => [bookings.operation[booking], [[machineOf(booking).name, workOf(booking)]]];
  const steps = chosen ? job.bookings.map(booked) : route.steps;
  const [list, more] = [html("div", { className: "steps" }), html("button", { className: "more" })];
  const style = chosen ? { borderLeftColor: job.fill } : {};
  appendInBatches(list, more, steps, STEPS_A_BATCH, (step) => stepCard(step, style));
  const badge = chosen && job.routes.length > 1 ? [" ", html("span", { className: "badge" }, "chosen")] : [];
  return html("tr", { className: chosen ? "chosen" : "" },
    html("td", { className: "route" }, route.name, ...badge),
    html("td", {}, list, more),
    cell(workText(route.work), "number"));
}

function stepCard([operation, options], style) {
  const length = DATED ? workText : number;
  const text = options.map(([machine, duration]) => `${machine} · ${length(duration)}`).join(" or ");
  return html("div", { className: "step", style }, html("small", {}, operation), text);
}
