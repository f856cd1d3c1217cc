// Each machine's utilisation, the busiest first. An unlimited machine has none.

function showMachines() {
  const changes = machines.some((machine) => machine.changeovers);
  const part = (machine, span, className) =>
    html("div", { className, style: { width: `${machine.open ? (100 * span) / machine.open : 0}%` } });
  const row = (machine) =>
    html("tr", { className: machine.bookings.length ? "" : "quiet" },
      html("td", { title: machine.name }, machine.name),
      html("td", {}, html("div", { className: "track" },
        part(machine, machine.busy, "working"), part(machine, machine.changeovers, "changeovers"))),
      cell(machine.bookings.length ? percent(machine.utilisation) : "idle", "number"),
      cell(workText(machine.busy), "number"),
      cell(changes ? workText(machine.changeovers) : number(machine.bookings.length), "number"));
  if (closures.length) find("#machines p").textContent = "Busy time as a share of open time, up to the plan's end";
  if (changes) find("#machines th:last-child").textContent = "Changeovers";
  find("#machines").hidden = !busiestFirst().length;
  fillTable("#machines", busiestFirst(), row, 500);
}
