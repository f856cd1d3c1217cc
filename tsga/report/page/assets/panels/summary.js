// The figures at the top of the page, and the run's facts at the bottom.

const tile = (label, value, note, className = "") =>
  html("div", { className }, html("dt", {}, label),
    html("dd", {}, html("b", { title: value, className: value.length > 14 ? "long" : "" }, value), html("small", {}, note)));

function showSummary() {
  find("#size").textContent = [
    counted(jobs.length, orders.length ? "order" : "job"),
    counted(machines.length, "machine"),
    `${counted(bookings.job.length, "operation")} scheduled`,
    DATED && `from ${momentText(0).replace(/ (?=\S+$)/, ` ${dateAt(0).getUTCFullYear()} `)}`,
    data.now && `now ${momentText(data.now)}`,
  ].filter(Boolean).join(" · ");
  find("#summary").append(...(orders.length ? orderTiles() : shopTiles()), busiestTile());
  for (const [label, value] of Object.entries(data.facts)) {
    const text = typeof value === "number" ? number(value) : value;
    find("#facts").append(html("div", {}, ...terms({ [label]: text })));
  }
}

const HELD = verdict.routes_held ? " with the held routes" : "";
const [LESS, LEAST] = data.objective === "makespan" ? ["shorter", "shortest"] : ["less", "least"];

function statusTile() {
  if (verdict.optimal) return tile("Status", "Optimal", `proved the ${LEAST}${HELD}`, "good");
  const gap = `could be at most ${percent(verdict.gap)} ${LESS}${HELD}`;
  return tile("Status", "Feasible", verdict.bound > 0 ? gap : "not proved the best");
}

const valueTile = () => tile(verdict.objective, valueText(verdict.value), verdict.meaning);

function orderTiles() {
  const due = jobs.filter((job) => job.due !== null);
  const late = orders.filter(({ job }) => job.late);
  const note = late.length ? `the worst by ${spanText(late[0].job.completion - late[0].job.due)}` : "all are on time";
  const share = `${number(late.length)} of ${number(due.length)}`;
  return [
    due.length && tile("Late orders", share, note, late.length ? "late" : "good"),
    DATED && tile("All complete", dayText(data.makespan), `at ${clockText(data.makespan)}`),
    valueTile(),
    statusTile(),
  ].filter(Boolean);
}

function shopTiles() {
  const mean = machines.reduce((sum, machine) => sum + machine.utilisation, 0) / (machines.length || 1);
  const idle = machines.filter((machine) => !machine.bookings.length).length;
  return [
    valueTile(),
    tile("Lower bound", valueText(verdict.bound), `no schedule${HELD} does better`),
    statusTile(),
    tile("Mean utilisation", percent(mean), idle ? `${counted(idle, "machine")} with no work` : "over all machines"),
  ];
}

function busiestTile() {
  const [busiest] = busiestFirst();
  const time = closures.length ? "its open time" : "the time";
  return busiest?.busy
    ? tile("Busiest machine", busiest.name, `busy ${percent(busiest.utilisation)} of ${time}`)
    : tile("Busiest machine", "None", "no machine has any work");
}

const busiestFirst = () => [...machines].sort((a, b) => b.utilisation - a.utilisation);
