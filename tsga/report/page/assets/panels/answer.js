// The answer for one order: when it is complete, why it is late, what to do, and where its time goes.

const CAUSE_LABELS = {
  working: "Working", queueing: "Queueing", changeovers: "Changeovers", downtime: "Downtime", closed: "Closed time",
  operator: "Waiting for an operator", tool: "Waiting for a tool", load: "Waiting for a load",
  waits: "Waits", parts: "Waiting for parts", held: "Held back",
};
const MOST_QUEUES_LISTED = 2;

function answerFor(order, gantt) {
  const { job, since } = order;
  const whole = job.completion - since;
  const spent = Object.entries(order.spent);
  const about = [lotOf(job), order.weight !== 1 && `weight ${number(order.weight)}`].filter(Boolean).join(" · ");
  return [
    html("div", { className: "heading" }, html("h3", {}, job.name), html("p", {}, about),
      html("button", { onclick: () => gantt.reveal(job) }, "Show in chart")),
    html("p", { className: "verdict" },
      html("b", { className: job.late ? "late" : "good" }, headlineOf(order)), " ", order.why ?? ""),
    order.remedy ? html("p", { className: "verdict" }, html("b", {}, "What to do: "), order.remedy) : "",
    html("p", {}, aloneText(order)),
    html("div", { className: "split" }, ...spent.map(([cause, span]) =>
      html("span", { className: cause, title: CAUSE_LABELS[cause], style: { flexGrow: span / whole } }))),
    html("table", {}, ...spent.flatMap(([cause, span]) => causeRows(order, cause, span)),
      html("tr", { className: "total" }, cell(`In all, from ${momentText(since)}`), cell(spanText(whole), "number"))),
  ];
}

function headlineOf({ job, finished }) {
  if (job.due === null) return `${finished ? "Finished" : "Complete"} ${DATED ? "" : "at "}${momentText(job.completion)}.`;
  if (finished) return `Finished ${job.late ? latenessText(job) : "on time"}.`;
  return job.late ? `${latenessText(job)}.` : "On time.";
}

function aloneText({ job, alone, finished }) {
  if (finished) return "";
  if (alone >= job.completion) return "No plan could complete it sooner.";
  return `Earliest with the plant to itself: ${momentText(alone)}${job.late && alone <= job.due ? ", in time" : ""}.`;
}

/** Under the queueing come the machines that it is longest for. */
function causeRows({ queues, parts }, cause, span) {
  const label = cause === "parts" && parts.length <= 3 ? `Waiting for ${parts.join(", ")}` : CAUSE_LABELS[cause];
  const others = queues.slice(MOST_QUEUES_LISTED);
  const rest = [counted(others.length, "other"), others.reduce((sum, [, time]) => sum + time, 0)];
  const where = others.length > 1 ? [...queues.slice(0, MOST_QUEUES_LISTED), rest] : queues;
  return [
    html("tr", { title: data.causes[cause] },
      html("td", {}, html("span", { className: `swatch ${cause}` }), label), cell(spanText(span), "number")),
    ...(cause === "queueing" ? where : []).map(([machine, time]) =>
      html("tr", { className: "where" }, cell(`for ${machine}`), cell(spanText(time), "number"))),
  ];
}
