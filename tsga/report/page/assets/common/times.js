// Times as people read them. The plant's wall clock knows no zones, so it is treated as UTC throughout.

const DATED = data.clock.start !== null;
const ORIGIN = DATED ? Date.parse(`${data.clock.start}Z`) : NaN;
const [MINUTE, HOUR, DAY] = [60, 3600, 86_400].map((seconds) => seconds / data.clock.seconds);
const WEEKDAYS = "Sun Mon Tue Wed Thu Fri Sat".split(" ");
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

const secondsIn = (span) => Math.round(span * data.clock.seconds);
const dateAt = (time) => new Date(ORIGIN + 1000 * secondsIn(time));
const timeOf = (date) => (date - ORIGIN) / 1000 / data.clock.seconds;
const midnightBefore = (time) => timeOf(dateAt(time).setUTCHours(0, 0, 0));
const clockText = (time) => dateAt(time).toISOString().slice(11, 16);
const valueText = (value) => (verdict.unit ? spanText(value) : number(value));

/** "Mon 4 Jan", with the year if it is not that of the plan's start. */
function dayText(time) {
  const date = dateAt(time);
  const year = date.getUTCFullYear() === dateAt(0).getUTCFullYear() ? "" : ` ${date.getUTCFullYear()}`;
  return `${WEEKDAYS[date.getUTCDay()]} ${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}${year}`;
}

const momentText = (time) => (DATED ? `${dayText(time)} ${clockText(time)}` : number(time));

/** An order that is due on a day is due at that day's end, and is shown by the day alone. */
const dueText = (time) => (DATED && clockText(time) === "00:00" ? dayText(time - HOUR) : momentText(time));

function rangeText(start, end) {
  const sameDay = DATED && dayText(start) === dayText(end);
  return `${momentText(start)} to ${sameDay ? clockText(end) : momentText(end)}`;
}

const SPAN_WORDS = Object.entries({ d: 86_400, h: 3600, min: 60, s: 1 });

function spanText(span, words = SPAN_WORDS) {
  const { unit } = data.clock;
  if (!DATED) return unit ? `${number(span)} ${span === 1 ? unit.slice(0, -1) : unit}` : number(span);
  let left = secondsIn(span);
  const parts = words.flatMap(([word, seconds]) => {
    const count = Math.floor(left / seconds);
    left -= count * seconds;
    return count ? [`${number(count)} ${word}`] : [];
  });
  return parts.join(" ") || "0 min";
}

/** Never in days, since a day's work is not 24 hours. */
const workText = (span) => spanText(span, SPAN_WORDS.slice(1));

function latenessText({ due, completion }) {
  if (completion === due) return "just on time";
  return `${spanText(Math.abs(completion - due))} ${completion > due ? "late" : "to spare"}`;
}
