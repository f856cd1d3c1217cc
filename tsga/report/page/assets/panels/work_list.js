// What one machine has still to do, under the day on which each step starts.

function showWorkList(gantt) {
  const choice = find("#work-list select");
  choice.append(...machines.map((machine, value) => html("option", { value }, machine.name)));
  choice.value = machines.indexOf(busiestFirst()[0]);
  choice.onchange = () => {
    const toDo = machines[choice.value].bookings.filter((booking) => detailsOf(booking).state !== "done");
    const dayOf = (booking) => dayText(bookings.start[booking]);
    const lines = toDo.flatMap((booking, at) =>
      at && dayOf(toDo[at - 1]) === dayOf(booking) ? [booking] : [dayOf(booking), booking]);
    fillTable("#work-list", lines, (line) => (typeof line === "string" ? dayRow(line) : stepRow(line)));
  };

  const dayRow = (day) => html("tr", { className: "day" }, html("th", { colSpan: 5 }, day));
  const stepRow = (booking) => {
    const [job, start, end] = [jobOf(booking), bookings.start[booking], bookings.end[booking]];
    const { changeover } = detailsOf(booking);
    const endDay = dayText(end) === dayText(start) ? "" : `${dayText(end).split(" ", 2).join(" ")} `;
    return html("tr", {},
      cell(`${clockText(start)} – ${endDay}${clockText(end)}`),
      html("td", {}, jobLink(job, () => gantt.reveal(job))),
      cell(lotOf(job), "lot"),
      cell(bookings.operation[booking]),
      html("td", { className: "number", title: changeover?.text ?? "" }, changeover ? workText(changeover.work) : ""));
  };
  find("#work-list").hidden = false;
  find("#work-list table").classList.toggle("no-lots", !data.has_products);
  choice.onchange();
}
