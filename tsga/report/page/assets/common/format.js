// Numbers, axis marks and colours.

const DECIMAL = new Intl.NumberFormat("en", { maximumFractionDigits: 6 });
const number = (value) => DECIMAL.format(value);
const percent = (share) => (share > 0 && share < 0.0005 ? "<0.1%" : `${(100 * share).toFixed(1)}%`);
const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;
const clamp = (value, least, most) => Math.max(least, Math.min(most, value));

/** Round values from `low` to `high`, at most about `most` of them. */
function axisMarks(low, high, most) {
  const rough = Math.max((high - low) / Math.max(1, most), 1e-6);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= rough);
  const first = Math.ceil(low / step);
  const length = Math.floor(high / step + 1e-9) - first + 1;
  return Array.from({ length }, (_, index) => (first + index) * step);
}

// Light enough for dark labels, and for the critical path's outline to stand out.
const FILLS = [
  "#8db8f2", "#f7b676", "#8fd3a0", "#f29c9c", "#bfa8ec", "#efd970", "#7fd3d6", "#f2a9d3", "#c9b093", "#bcd97a",
  "#a9b6c9", "#c6dcfa", "#fbd9b5", "#c5ebcf", "#f9cccc", "#dfd2f7", "#dba5ee", "#b5e8ea", "#d9bd62", "#9ea4f0",
];
const LINES = ["#2563c9", "#1a9364", "#8b4fd1", "#c98a00", "#d1408f", "#0e95ad", "#66758a", "#7d8f12"];
const fillOf = (index) => FILLS[index % FILLS.length];
const lineOf = (index) => LINES[index % LINES.length];

/** The first place from which `holds` is true of every item. */
function firstWhere(items, holds) {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (holds(items[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}
