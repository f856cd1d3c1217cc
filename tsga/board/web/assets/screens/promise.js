// A date for a new order, at no other's cost or at any.

class Promising {
  #products = null;
  #askedAt = null;

  constructor() {
    onSubmit(find("#promise form"), (values) => this.#ask({ ...values, job: values.job || null }));
  }

  refresh() {
    if (this.#askedAt !== board.stamp) find("#offers").replaceChildren();
    const products = board.details.names.product ?? [];
    if (String(products) === this.#products) return;
    this.#products = String(products);
    find("#promise form").replaceChildren(menuField("Product", "product", products),
      textField("Quantity", "quantity", "", { required: true, inputMode: "decimal", size: 8 }),
      textField("Order's name, if it has one", "job"), html("button", { className: "primary" }, "Find the dates"));
  }

  async #ask(enquiry) {
    const offers = find("#offers");
    const stamp = (this.#askedAt = board.stamp);
    offers.replaceChildren(html("p", {}, "Fitting it in…"));
    const { job, notes, harmless, first } = await request(`${board.path}/promises`, enquiry).finally(() => offers.replaceChildren());
    if (stamp !== board.stamp) return;
    const card = (title, offer, ...explanation) => html("div", { className: "offer" },
      html("h3", {}, title), html("b", {}, offer.complete), ...explanation,
      button(`Add ${job}, due ${shownMoment(offer.due)}`, () => this.#accept({ ...enquiry, job }, offer)));
    const payers = first.payers.map((payer) => [payer.job, payer.due ?? "", payer.complete, cell(payer.later_by, "late")]);
    offers.replaceChildren(
      card("At no other order's cost", harmless, html("p", {}, "No order ends later than both its due date and its present plan.")),
      payers.length
        ? card("If it goes first", first, html("p", {}, `${counted(payers.length, "order")} would pay for that:`), tableOf(["Order", "Due", "Then complete", "Later by"], payers))
        : html("div", { className: "offer" }, html("h3", {}, "If it goes first"), html("b", {}, first.complete), html("p", {}, "No sooner, so nobody has to pay.")),
      ...notes.map((note) => html("p", {}, note)));
  }

  async #accept(enquiry, { offer, due, weight }) {
    await board.edit({ type: "order", ...enquiry, due, weight });
    await board.plan({ offer });
    goTo("plan");
  }
}

const promising = new Promising();
