// The figures at the top of the page, and the run's facts at the bottom.

function showSummary() {
  const tile = (label, value, note, className = "") =>
    html("div", { className }, html("dt", {}, label),
      html("dd", {}, html("b", { title: value }, value), html("small", {}, note)));
  const held = verdict.routes_held ? " with the held routes" : "";
  const busiest = machines.reduce((most, machine) => (machine.busy > most.busy ? machine : most));
  const mean = machines.reduce((sum, machine) => sum + machine.utilisation, 0) / machines.length;
  const idle = machines.filter((machine) => !machine.bookings.length).length;

  find("#size").textContent = [
    counted(jobs.length, "job"),
    counted(machines.length, "machine"),
    `${counted(bookings.job.length, "operation")} scheduled`,
  ].join(" · ");
  find("#summary").append(
    tile("Makespan", number(verdict.makespan), "when the last job ends"),
    tile("Lower bound", number(verdict.lower_bound), `no schedule${held} ends sooner`),
    verdict.optimal
      ? tile("Status", "Optimal", `proved the shortest${held}`, "good")
      : tile("Status", "Feasible", `could be at most ${percent(verdict.gap)} shorter${held}`),
    tile("Mean utilisation", percent(mean), idle ? `${counted(idle, "machine")} with no work` : "over all machines"),
    busiest.busy
      ? tile("Busiest machine", busiest.name, `busy ${percent(busiest.utilisation)} of the time`)
      : tile("Busiest machine", "None", "no operation takes any time"),
  );
  for (const [label, value] of Object.entries(data.facts)) {
    const text = typeof value === "number" ? number(value) : value;
    find("#facts").append(html("div", {}, html("dt", {}, label), html("dd", {}, text)));
  }
}
