// The time axis, along which nights and weekends can be folded away.

const END = data.makespan > data.begin ? data.makespan : data.begin + 1;

/** Between times and positions. A position is a time less what has been folded away before it. */
class Scale {
  constructor(folds) {
    this.folds = folds;
    this.knots = [[data.begin, data.begin]];
    let hidden = 0;
    for (const [start, end] of folds) {
      this.knots.push([start, start - hidden]);
      hidden += end - start - (2 / 3) * HOUR;
      this.knots.push([end, end - hidden]);
    }
    this.length = END - data.begin - hidden;
  }

  position(time) {
    return this.#between(time, 0, 1);
  }

  time(position) {
    return this.#between(position, 1, 0);
  }

  #between(value, from, to) {
    const next = firstWhere(this.knots, (knot) => knot[from] > value);
    const [low, high] = [this.knots[Math.max(0, next - 1)], this.knots[next]];
    const slope = next && high ? (high[to] - low[to]) / (high[from] - low[from]) : 1;
    return low[to] + (value - low[from]) * slope;
  }
}

/** The spans in which the weights of the given [start, end, weight] add up to at least `least`. */
function spansOfWeight(weighted, least) {
  const changes = new Map();
  for (const [start, end, weight] of weighted) {
    changes.set(start, (changes.get(start) ?? 0) + weight).set(end, (changes.get(end) ?? 0) - weight);
  }
  const spans = [];
  let sum = 0;
  for (const [time, change] of [...changes].sort(([a], [b]) => a - b)) {
    if (sum < least && sum + change >= least) spans.push([time]);
    if (sum >= least && sum + change < least) spans.at(-1).push(time);
    sum += change;
  }
  return spans;
}

const closures = machines.flatMap(({ closed }) => closed.map((span) => [...span, 1]));
const ALL_CLOSED = spansOfWeight(closures, machines.length);

/** Two hours or more in which half of the machines are closed and none works or is down. So neither is ever hidden. */
function quietSpans() {
  const worked = machines
    .flatMap((machine) => machine.bookings)
    .flatMap((booking) => [...piecesOf(booking), ...changeoverPiecesOf(booking)]);
  const down = machines.flatMap((machine) => machine.downtime).flatMap(({ lost }) => lost);
  const shown = [...worked, ...down].map((span) => [...span, -machines.length]);
  return spansOfWeight([...closures, ...shown], machines.length / 2).filter(([start, end]) => end - start >= 2 * HOUR);
}

const UNFOLDED = new Scale([]);
const FOLDED = new Scale(DATED && closures.length ? quietSpans() : []);
