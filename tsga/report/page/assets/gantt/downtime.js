// Downtime in the chart: hatched, so that a breakdown cannot pass for the night.

const DOWN_GROUND = colourOf("down-ground");
const DOWN_STRIPES = stripes(colourOf("down"));
const NARROWEST_DOWNTIME = 3; // pixels, so that a short one can be seen and pointed at
const PLANT_DOWNTIME = machines[0]?.downtime.filter(({ everywhere }) => everywhere) ?? [];

/** A job's row, or one for steps on no machine, has only that of the whole plant, or none. */
const downtimeIn = (row) => row.downtime ?? PLANT_DOWNTIME;

/** [x, width], or null if it is out of view. */
function downtimeBand(view, { start, end }) {
  const [first, last] = view.times;
  if (end <= first || start >= last) return null;
  const [left, right] = [view.edge(Math.max(start, first)), view.edge(Math.min(end, last))];
  return [left, Math.max(NARROWEST_DOWNTIME, right - left)];
}

function paintDowntime(pen, view) {
  for (const row of view.visibleRows()) {
    for (const downtime of downtimeIn(view.layout.rows[row])) {
      const band = downtimeBand(view, downtime);
      for (const style of band ? [DOWN_GROUND, DOWN_STRIPES] : []) {
        pen.fillStyle = style;
        pen.fillRect(band[0], view.y(row), band[1], view.rowHeight);
      }
    }
  }
}

/** A line for each downtime under the pointer. */
function downtimeLinesAt(view, x, y) {
  const row = y >= AXIS_HEIGHT && view.layout.rows[view.rowAt(y)];
  const isUnder = (band) => band && x >= band[0] && x <= band[0] + band[1];
  return (row ? downtimeIn(row) : [])
    .filter((downtime) => isUnder(downtimeBand(view, downtime)))
    .map(({ start, end, reason, everywhere }) =>
      `${everywhere ? "The whole plant is closed" : `${row.name} is ${row.kind ? "away" : "down"}`} ${rangeText(start, end)}${reason ? `: ${reason}` : ""}`);
}
