// The figures at the top of the page, and the run's facts for engineers.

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
  if (holdUps.length) find("#summary").append(tile("Held back by", holdUps[0].name, holdUps[0].text));
  for (const [label, value] of Object.entries(data.facts)) {
    const text = typeof value === "number" ? number(value) : value;
    find("#facts").append(html("div", {}, ...terms({ [label]: text })));
  }
}

const HELD = verdict.routes_held ? " with the held routes" : "";

function statusTile() {
  const status = `${verdict.optimal ? "Optimal" : "Feasible"}${data.left_out?.scope ?? ""}`;
  const tone = data.left_out ? "partial" : verdict.optimal ? "good" : "";
  return tile("Status", status, `${verdict.room}${HELD}`, tone);
}

const valueTile = () => tile(verdict.objective, valueText(verdict.value), verdict.meaning);

function orderTiles() {
  const { promised, late, finished, finished_late: finishedLate } = data.tally;
  const [{ job: worst }] = orders;
  const note = late ? `the worst by ${spanText(worst.completion - worst.due)}` : "all are on time";
  const history = jobsByDue.size ? `${finishedLate ? number(finishedLate) : "none"} of them late` : "all their steps are done";
  return [
    promised && tile("Late orders", `${number(late)} of ${number(promised)}`, note, late ? "late" : "good"),
    finished && tile("Finished", counted(finished, "order"), history),
    DATED && tile("All complete", dayText(data.makespan), `at ${clockText(data.makespan)}`),
    valueTile(),
    statusTile(),
  ].filter(Boolean);
}

function shopTiles() {
  const mean = busiestFirst().reduce((sum, machine, _, all) => sum + machine.utilisation / all.length, 0);
  const idle = machines.filter((machine) => !machine.bookings.length).length;
  return [
    valueTile(),
    verdict.gap !== null && tile("Lower bound", valueText(verdict.bound), `no schedule${HELD} does better`),
    statusTile(),
    tile("Mean utilisation", percent(mean), idle ? `${counted(idle, "machine")} with no work` : "over all machines"),
  ].filter(Boolean);
}

function busiestTile() {
  const [busiest] = busiestFirst();
  const time = closures.length ? "its open time" : "the time";
  return busiest?.busy
    ? tile("Busiest machine", busiest.name, `busy ${percent(busiest.utilisation)} of ${time}`)
    : tile("Busiest machine", "None", "no machine has any work");
}

const busiestFirst = () => machines.filter((machine) => !machine.unlimited).sort((a, b) => b.utilisation - a.utilisation);
