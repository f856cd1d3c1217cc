// What each machine and operator has still to do: one on the screen, and on paper a page for each.

const TO_WRITE_IN = ["Began", "Ended", ...(data.has_products ? ["Pieces"] : [])];
const toDoOn = (machine) => machine.bookings.filter((booking) => detailsOf(booking).state !== "done");
const listed = [...machines, ...operators];
let toPrint = listed;
const isInHand = (booking) => "left" in detailsOf(booking);

function showWorkLists(gantt) {
  const [section, choice] = [find("#work-list"), find("#work-list select")];
  choice.append(...listed.map((machine, value) => html("option", { value }, machine.name)));
  choice.value = Math.max(0, machines.indexOf(busiestFirst()[0]));
  choice.onchange = () => {
    const lines = workLines(listed[choice.value]);
    fillTable("#work-list", lines.length ? lines : ["Nothing to do"], (line) => workRow(line, listed[choice.value], gantt));
  };
  choice.onchange();
  section.hidden = false;
  for (const list of [section, find("#printed-lists")]) hideUnusedColumns(list);

  find("#print-lists").onclick = () => printLists(listed);
  onWindow("beforeprint", () =>
    find("#printed-lists").replaceChildren(...toPrint.filter((machine) => toDoOn(machine).length).map(printedList)));
  onWindow("afterprint", () => {
    find("#printed-lists").replaceChildren();
    document.body.classList.remove("lists-only");
    toPrint = listed;
  });
}

function printLists(owners) {
  toPrint = owners;
  document.body.classList.add("lists-only");
  print();
}

/** Bookings under their headings: the work in hand, and then the day on which each step starts. */
function workLines(machine) {
  const headingOf = (booking) => (isInHand(booking) ? "In hand" : DATED ? dayText(bookings.start[booking]) : "To do");
  return toDoOn(machine).flatMap((booking, at, toDo) =>
    at && headingOf(toDo[at - 1]) === headingOf(booking) ? [booking] : [headingOf(booking), booking]);
}

function workRow(line, owner, gantt) {
  if (typeof line === "string") return html("tr", { className: "day" }, html("th", { colSpan: 10 }, line));
  const job = jobOf(line);
  return html("tr", { className: detailsOf(line).state ?? "" },
    cell(workTimeText(line, owner.kind ? releaseOf(line) : bookings.end[line]), "time"),
    html("td", { className: "order" }, jobLink(job, () => gantt.reveal(job))),
    cell(lotOfStep(line), "lot"),
    cell(bookings.operation[line], "operation"),
    cell(job.due === null ? "" : dueText(job.due), `due ${job.late ? "late" : ""}`),
    cell(job.order.sent[line - job.bookings[0]], "next"),
    cell(workNote(line, owner), "note"));
}

function workTimeText(booking, end) {
  const start = bookings.start[booking];
  if (detailsOf(booking).state === "overdue") return "end unknown";
  if (isInHand(booking)) return `until ${momentText(end)}`;
  if (!DATED) return `${number(start)} – ${number(end)}`;
  const endDay = dayText(end) === dayText(start) ? "" : `${dayText(end).split(" ", 2).join(" ")} `;
  return `${clockText(start)} – ${endDay}${clockText(end)}`;
}

function workNote(booking, owner) {
  const { state, pieces, changeover, operator, tool } = detailsOf(booking);
  return [
    owner.kind ? `at ${machineOf(booking).name}` : operator,
    tool,
    isInHand(booking) ? `${state}, began ${momentText(bookings.start[booking])}` : state,
    pieces !== undefined && "the rest",
    changeover && !owner.kind && !isInHand(booking) && `changeover first: ${workText(changeover.work)}, ${changeover.text}`,
  ].filter(Boolean).join("; ");
}

/** The machine's name and the notice are in the table's head, which is repeated on each of its pages. */
function printedList(machine) {
  const headers = find("#work-list thead tr").cloneNode(true);
  headers.append(...TO_WRITE_IN.map((label) => html("th", { className: "blank" }, label)));
  const notice = [`${data.name}.`, data.left_out?.headline, data.read_back].filter(Boolean).join(" ");
  const title = html("th", { colSpan: 10 }, html("h2", {}, machine.name), html("p", {}, notice));
  const rows = workLines(machine).map((line) => {
    const row = workRow(line, machine);
    if (typeof line !== "string") row.append(...TO_WRITE_IN.map(() => cell("", "blank")));
    return row;
  });
  return html("table", { className: "lines" }, html("thead", {}, html("tr", {}, title), headers), html("tbody", {}, ...rows));
}
