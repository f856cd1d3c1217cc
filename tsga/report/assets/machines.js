// Each machine's utilisation, the busiest first.

function showMachines() {
  const row = (machine) =>
    html("tr", { className: machine.bookings.length ? "" : "idle" },
      html("td", { title: machine.name }, machine.name),
      html("td", {},
        html("div", { className: "track" }, html("div", { style: { width: `${100 * machine.utilisation}%` } }))),
      html("td", { className: "number" }, machine.bookings.length ? percent(machine.utilisation) : "idle"),
      html("td", { className: "number" }, number(machine.busy)),
      html("td", { className: "number" }, number(machine.bookings.length)));
  const busiestFirst = [...machines].sort((a, b) => b.busy - a.busy);
  appendInBatches(find("#machines tbody"), find("#machines .more"), busiestFirst, 500, row);
}
