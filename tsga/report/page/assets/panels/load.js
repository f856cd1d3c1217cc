// Load against open time, for each group and day.

const CELLS_A_BATCH = 4000;
const MOST_COLUMNS_PRINTED_WITH_FIGURES = 31;

function showLoad(gantt) {
  const { groups, midnights, days_each: daysEach } = data.load;
  const used = midnights.map((_, at) => groups.some(({ periods }) => periods[at].some(Boolean)));
  const heading = (midnight, at) => {
    const [weekday, day, month] = dayText(midnight).split(" ");
    return html("th", { title: dayText(midnight) }, ...(used[at] ? [weekday, html("br", {}), `${day} ${month}`] : []));
  };
  const loadCell = ([open, working, changeovers], at) => {
    if (!open && !working) return html("td", { className: `shut ${used[at] ? "" : "narrow"}`, title: "Closed" });
    const share = open ? (working + changeovers) / open : 1;
    return html("td", {
      className: share >= 0.9 ? "full" : share ? "" : "quiet",
      title: `${workText(working)} working and ${workText(changeovers)} of changeovers, in ${workText(open)} open`,
      style: { backgroundSize: `100% ${Math.min(100, 100 * share)}%` },
      onclick: () => gantt.revealTimes(midnights[at], midnights[at] + daysEach * DAY),
    }, open ? `${Math.round(100 * share)}%` : "extra");
  };
  const row = ({ name, machines: count, periods }) =>
    html("tr", {},
      html("th", { scope: "row" }, name, html("small", {}, count > 1 ? ` × ${count}` : "")),
      ...periods.map(loadCell));

  find("#load").hidden = false;
  find("#load").classList.toggle("dense", used.filter(Boolean).length > MOST_COLUMNS_PRINTED_WITH_FIGURES);
  if (daysEach > 1) find("#load h2").textContent = `Load, ${daysEach} days a column`;
  find("#load thead tr").append(...midnights.map(heading));
  fillTable("#load", groups, row, Math.ceil(CELLS_A_BATCH / midnights.length));
}
