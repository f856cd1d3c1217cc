// The orders by lateness, and beside them the answer for one: when it is complete, and where its time goes.

const CAUSE_LABELS = {
  working: "Working", queueing: "Queueing", changeovers: "Changeovers", closed: "Closed time",
  waits: "Waits", parts: "Waiting for parts", held: "Held back",
};
const MOST_QUEUES_LISTED = 2;

class OrderList {
  #rows = new Map();
  #picked = null;

  constructor(gantt) {
    this.gantt = gantt;
    find("#orders").hidden = false;
    find("#orders table").classList.toggle("no-lots", !data.has_products);
    find("#orders table").classList.toggle("no-dues", !jobsByDue.size);
    const filter = find("#orders input");
    filter.oninput = () => {
      const found = orders.filter(({ job }) => mentions(`${job.name} ${job.product}`, filter.value));
      fillTable("#orders", found, (order) => this.#row(order));
      this.pick(found[0]);
    };
    filter.oninput();
  }

  pick(order) {
    this.#rows.get(this.#picked)?.classList.remove("picked");
    this.#rows.get(order)?.classList.add("picked");
    this.#picked = order;
    find("#answer").replaceChildren(...(order ? this.#answer(order) : [html("p", {}, "No order has that name.")]));
  }

  #row(order) {
    const { job } = order;
    const row = html("tr", { onclick: () => this.gantt.highlight(job) },
      html("th", { scope: "row" }, jobLink(job)),
      cell(lotOf(job), "lot"),
      cell(job.due === null ? "" : dueText(job.due), "due"),
      cell(momentText(job.completion)),
      cell(job.due === null ? "" : latenessText(job), `due number ${job.late ? "late" : "quiet"}`));
    this.#rows.set(order, row);
    return row;
  }

  #answer(order) {
    const { job, since } = order;
    const whole = job.completion - since;
    const spent = Object.entries(order.spent);
    const about = [lotOf(job), order.weight !== 1 && `weight ${number(order.weight)}`].filter(Boolean).join(" · ");
    return [
      html("div", { className: "heading" }, html("h3", {}, job.name), html("p", {}, about),
        html("button", { onclick: () => this.gantt.reveal(job) }, "Show in chart")),
      html("p", { className: "verdict" },
        html("b", { className: job.late ? "late" : "good" }, headlineOf(job)), " ", order.why ?? ""),
      html("p", {}, aloneText(order)),
      html("div", { className: "split" }, ...spent.map(([cause, span]) =>
        html("span", { className: cause, title: CAUSE_LABELS[cause], style: { flexGrow: span / whole } }))),
      html("table", {}, ...spent.flatMap(([cause, span]) => causeRows(order, cause, span)),
        html("tr", { className: "total" }, cell(`In all, from ${momentText(since)}`), cell(spanText(whole), "number"))),
    ];
  }
}

function headlineOf(job) {
  if (job.due === null) return `Complete ${DATED ? "" : "at "}${momentText(job.completion)}.`;
  return job.late ? `${latenessText(job)}.` : "On time.";
}

function aloneText({ job, alone }) {
  if (job.bookings.every((booking) => detailsOf(booking).state === "done")) return "";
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
