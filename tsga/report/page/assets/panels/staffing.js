// The operators' and tools' use, what the plant waits for, and the ovens' loads.

const MOST_HOLD_UPS = 3;
const shareCells = (share) => [
  html("td", {}, html("div", { className: "track" },
    html("div", { className: "working", style: { width: `${Math.min(100, 100 * share)}%` } }))),
  cell(percent(share), "number"),
];

function showHelpers() {
  const use = (helper) => (helper.open ? helper.busy / helper.open : 0);
  const row = (helper) =>
    html("tr", { className: helper.bookings.length ? "" : "quiet" },
      html("td", { title: helper.name }, helper.name), ...shareCells(use(helper)),
      cell(workText(helper.busy), "number"), cell(number(helper.bookings.length), "number"));
  find("#helpers").hidden = false;
  find("#hold-ups").append(...holdUps.slice(0, MOST_HOLD_UPS).map(({ name, text }) => html("li", {}, html("b", {}, name), `: ${text}`)));
  fillTable("#helpers", [...helpers].sort((a, b) => use(b) - use(a)), row, 500);
}

function showOvenLoads(gantt) {
  const row = ({ family, fullness, bookings: inside }) =>
    html("tr", {},
      html("td", {}, machineOf(inside[0]).name), ...shareCells(fullness),
      cell(rangeText(bookings.start[inside[0]], bookings.end[inside[0]])),
      html("td", {}, `${family}: `, ...inside.flatMap((booking) => [jobLink(jobOf(booking), () => gantt.reveal(jobOf(booking))), " "])));
  const mean = loads.reduce((sum, { fullness }) => sum + Math.min(1, fullness), 0) / loads.length;
  find("#oven-loads").hidden = false;
  find("#oven-loads p").textContent = `${counted(loads.length, "load")}, on average ${percent(mean)} full`;
  fillTable("#oven-loads", loads, row);
}
