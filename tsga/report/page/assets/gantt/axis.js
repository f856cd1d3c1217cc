// The time axis: round numbers, or days above hours.

const pageStyle = getComputedStyle(document.body);
const colourOf = (name) => pageStyle.getPropertyValue(`--${name}`);
const [INK, MUTED, RULE, WASH, ACCENT, LATE, GOOD, CLOSED] =
  ["ink", "muted", "rule", "wash", "accent", "late", "good", "closed"].map(colourOf);
const [PAPER, FOLD, DAY_LINE] = ["paper", "fold", "day-line"].map(colourOf);
const MINUTES_A_MARK = [1, 5, 15, 30, 60, 120, 180, 360, 720];

/** {marks, periods}: [time, label] for each grid line, and [start, end, labels] for each day, week or month. */
function axisOf(view) {
  const [first, last] = view.times;
  if (!DATED) {
    const times = axisMarks(first, last, view.plotWidth / (40 + 7 * number(END).length));
    return { marks: times.map((time) => [time, number(time)]), periods: [] };
  }
  const dayWidth = (view.plotWidth * DAY) / (last - first);
  const minutes = MINUTES_A_MARK.find((count) => (count * MINUTE * view.plotWidth) / view.span >= 46);
  const marks = [];
  for (let count = 0, time = midnightBefore(first); minutes && time <= last; ) {
    if (time >= first && !spansWithin(view.scale.folds, time, time).length) marks.push([time, clockText(time)]);
    time = midnightBefore(first) + ++count * minutes * MINUTE;
  }
  return { marks, periods: periodsOf(first, last, dayWidth >= 16 ? BY_DAY : dayWidth >= 5 ? BY_WEEK : BY_MONTH) };
}

// How to go back to a period's beginning, how to go on to the next, and its labels from the longest.
const BY_DAY = {
  back: () => {},
  on: (date) => date.setUTCDate(date.getUTCDate() + 1),
  labels: ([weekday, day, ...rest]) => [[weekday, day, ...rest].join(" "), `${weekday} ${day}`, day],
};
const BY_WEEK = {
  back: (date) => date.setUTCDate(date.getUTCDate() - ((date.getUTCDay() + 6) % 7)),
  on: (date) => date.setUTCDate(date.getUTCDate() + 7),
  labels: ([weekday, day, month]) => [`${weekday} ${day} ${month}`, `${day} ${month}`, day],
};
const BY_MONTH = {
  back: (date) => date.setUTCDate(1),
  on: (date) => date.setUTCMonth(date.getUTCMonth() + 1),
  labels: ([, , month], date) => [`${month} ${date.getUTCFullYear()}`, month],
};

function periodsOf(first, last, { back, on, labels }) {
  const date = dateAt(midnightBefore(first));
  const periods = [];
  for (back(date); timeOf(date) < last; ) {
    const start = timeOf(date);
    const names = labels(dayText(start).split(" "), date);
    on(date);
    periods.push([Math.max(start, first), Math.min(timeOf(date), last), names]);
  }
  return periods;
}

function paintGrid(pen, view, { marks, periods }) {
  pen.fillStyle = RULE;
  for (const [time] of marks) pen.fillRect(view.edge(time), AXIS_HEIGHT, 1, view.height);
  pen.fillStyle = DAY_LINE;
  for (const [start] of periods) pen.fillRect(view.edge(start), AXIS_HEIGHT, 1, view.height);
}

function paintAxis(pen, view, { marks, periods }) {
  pen.fillStyle = PAPER;
  pen.fillRect(0, 0, view.width, AXIS_HEIGHT);
  for (const [start, end, labels] of periods) {
    pen.fillStyle = DAY_LINE;
    pen.fillRect(view.edge(start), 2, 1, marks.length ? 16 : AXIS_HEIGHT);
    pen.fillStyle = INK;
    const room = view.x(end) - view.x(start) - 5;
    pen.fillText(labels.find((label) => pen.measureText(label).width <= room) ?? "", view.x(start) + 4, 10);
  }
  pen.fillStyle = MUTED;
  let taken = -Infinity;
  for (const [time, label] of marks) {
    const { width } = pen.measureText(label);
    const left = Math.min(view.x(time) - width / 2, view.width - width);
    if (left < taken) continue;
    pen.fillText(label, left, DATED ? 27 : 10);
    taken = left + width + 6;
  }
}
