// The orders by lateness, with the finished ones apart, and beside them the answer for one.

class OrderList {
  #rows = new Map();
  #picked = null;
  #showsFinished = orders.every((order) => order.finished);
  #filter = find("#orders input");

  constructor(gantt) {
    this.gantt = gantt;
    find("#orders").hidden = false;
    hideUnusedColumns(find("#orders"));
    const { finished } = data.tally;
    find("#orders .joined").hidden = !finished;
    find("#open-orders").append(` (${number(orders.length - finished)})`);
    find("#finished-orders").append(` (${number(finished)})`);
    find("#open-orders").onclick = () => this.pick(this.#list(false)[0]);
    find("#finished-orders").onclick = () => this.pick(this.#list(true)[0]);
    this.#filter.oninput = () => {
      const found = this.#list(this.#showsFinished);
      const elsewhere = !found.length && orders.some((order) => this.#matches(order));
      this.pick((elsewhere ? this.#list(!this.#showsFinished) : found)[0]);
    };
    this.#filter.oninput();
    onWindow("beforeprint", () => this.#listForPrint());
    onWindow("afterprint", () => this.#list(this.#showsFinished));
  }

  pick(order) {
    this.#rows.get(this.#picked)?.classList.remove("picked");
    this.#rows.get(order)?.classList.add("picked");
    this.#picked = order;
    const nothing = html("p", {}, this.#filter.value.trim() ? "No order has that name." : "All orders are finished.");
    find("#answer").replaceChildren(...(order ? answerFor(order, this.gantt) : [nothing]));
  }

  #matches({ job }) {
    return mentions(`${job.name} ${job.product}`, this.#filter.value);
  }

  #list(finished) {
    this.#showsFinished = finished;
    find("#open-orders").setAttribute("aria-pressed", !finished);
    find("#finished-orders").setAttribute("aria-pressed", finished);
    const found = orders.filter((order) => order.finished === finished && this.#matches(order));
    fillTable("#orders", found, (order) => this.#row(order));
    return found;
  }

  /** Paper cannot be searched or clicked, so it gets every order, and each late one's reason. */
  #listForPrint() {
    const across = (className, ...children) => html("tr", { className }, html("td", { colSpan: 5 }, ...children));
    const rowsOf = (order, at) => [
      ...(order.finished && !orders[at - 1]?.finished ? [across("part", "Finished")] : []),
      this.#row(order),
      ...(order.why ? [across("why", order.why, " ", html("i", {}, order.remedy ?? ""))] : []),
    ];
    fillTable("#orders", orders.flatMap(rowsOf), (row) => row, Infinity);
  }

  #row(order) {
    const { job } = order;
    const className = [order === this.#picked && "picked", order.why && "explained"].filter(Boolean).join(" ");
    const row = html("tr", { className, onclick: () => this.gantt.highlight(job) },
      html("th", { scope: "row" }, jobLink(job)),
      cell(lotOf(job), "lot"),
      cell(job.due === null ? "" : dueText(job.due), "due date"),
      cell(momentText(job.completion), "complete"),
      cell(job.due === null ? "" : latenessText(job), `due number ${job.late ? "late" : "quiet"}`));
    this.#rows.set(order, row);
    return row;
  }
}
