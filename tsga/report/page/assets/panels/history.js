// Each trajectory's value over time, against the lower bound.

const MOST_IN_LEGEND = LINES.length;
const MILESTONES = [
  { kind: "opening", label: "○ Before the search", point: data.history.opening },
  { kind: "found", label: "● Best", point: data.history.best },
].filter(({ point }) => !point.includes(null));

function showHistory() {
  const { traces } = data.history;
  const chart = find("#history svg");
  const unit = verdict.unit ? `, in ${verdict.unit}` : "";
  find("#history h3").textContent = `${verdict.objective} during the search${unit}`;
  find("#history-note").textContent = traces.length
    ? "Bold: each trajectory's best. Faint: where it stood."
    : "The run ended before the search's first step.";
  const entries = traces.length > MOST_IN_LEGEND
    ? [[`${number(traces.length)} trajectories`]]
    : traces.map(({ trajectory }) => [swatch(lineOf(trajectory)), `Trajectory ${trajectory}`]);
  entries.unshift(...MILESTONES.map(({ label, point }) => [`${label}: ${number(point[1])}`]));
  find("#history .legend").append(...entries.map((entry) => html("li", {}, ...entry)));
  const draw = ([{ contentRect: size }]) => size.height && chart.replaceChildren(...historyShapes(size));
  new ResizeObserver(draw).observe(chart);
}

/** The times and values that the axes must cover. */
function historyExtent() {
  const { traces, ended_at: endedAt } = data.history;
  const points = traces.flatMap(({ best, current }) => [...best, ...current]);
  points.push(...MILESTONES.map(({ point }) => point));
  const least = (a, b) => Math.min(a, b);
  const most = (a, b) => Math.max(a, b);
  const [times, values] = [points.map(([time]) => time), points.map(([, value]) => value)];
  const [first, last] = traces.length ? [times.reduce(least), times.reduce(most)] : [0, endedAt];
  const [low, high] = [verdict.bound, values.reduce(most, verdict.value)];
  const margin = (high - low || high / 2 || 10) / 10;
  return { first, last: Math.max(last, first + 0.001), low: Math.max(0, low - margin), high: high + margin };
}

function historyShapes({ width, height }) {
  const { traces } = data.history;
  const { first, last, low, high } = historyExtent();
  const levels = axisMarks(low, high, height / 40);
  const left = 12 + 7 * Math.max(...levels.map((level) => number(level).length), 1);
  const [right, bottom] = [width - 24, height - 24];
  const x = (time) => (left + 8 + ((time - first) / (last - first)) * (right - left - 8)).toFixed(1);
  const y = (value) => (bottom - ((value - low) / (high - low)) * (bottom - 8)).toFixed(1);
  const across = (level, kind) => svg("path", { class: kind, d: `M${left} ${y(level)}H${right}` });
  const line = (kind, { trajectory, ...trace }) => {
    const [[time, value]] = trace[kind];
    const stairs = trace[kind].map(([time, value]) => `H${x(time)}V${y(value)}`).join("");
    return svg("path", { class: kind, stroke: lineOf(trajectory), d: `M${x(time)} ${y(value)}${stairs}` },
      svg("title", {}, `Trajectory ${trajectory}: best ${number(trace.best.at(-1)[1])}`));
  };
  const lines = svg("g", {});
  for (const kind of ["current", "best"]) for (const trace of traces) lines.append(line(kind, trace));
  return [
    ...levels.flatMap((level) => [
      across(level, "grid"),
      svg("text", { x: left - 8, y: y(level), dy: 4, "text-anchor": "end" }, number(level)),
    ]),
    ...axisMarks(first, last, width / 80).map((time) =>
      svg("text", { x: x(time), y: height - 6, "text-anchor": "middle" }, `${number(time)} s`)),
    across(verdict.bound, "bound"),
    svg("text", { class: "bound-label", x: left + 4, y: y(verdict.bound), dy: -8 },
      `Lower bound ${number(verdict.bound)}`),
    lines,
    ...MILESTONES.map(({ kind, point }) => svg("circle", { class: kind, cx: x(point[0]), cy: y(point[1]), r: 4 })),
  ];
}
