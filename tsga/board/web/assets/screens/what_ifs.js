// Copies of the plant: making one with a first edit, comparing it, and adopting or dropping it.

const MOST_ORDERS_COMPARED = 300;
const rowsIn = async (table) => (await request(`scenarios/${MAIN}/tables/${table}`)).rows;

function freeName(wanted, taken) {
  const names = Array.from({ length: taken.length + 1 }, (_, at) => (at ? `${wanted} ${at + 1}` : wanted));
  return names.find((name) => !taken.includes(name));
}

/** `editFor` turns the dialog's values into the what-if's first edit. It is then planned at once. */
async function tryWhatIf(name, fieldsFor, editFor) {
  const details = await request(`scenarios/${MAIN}`);
  const nameField = textField("Call it", "name", freeName(name, board.state.scenarios.map((each) => each.name)), { required: true });
  return inDialog("What if…", [nameField, ...fieldsFor(details)], editFor ? "Plan it" : "Edit its tables", async (values) => {
    const edit = await editFor?.(values, details);
    await board.edit({ type: "copy", name: values.name });
    const { id } = board.state.scenarios.at(-1);
    if (edit) await board.edit(edit, id).catch((error) => board.edit({ type: "undo" }).then(() => Promise.reject(error)));
    board.switchTo(id);
    if (edit) await attempting(() => board.plan())();
    else goTo("data");
  });
}

function nextSaturday(now) {
  const day = new Date(now.slice(0, 10));
  day.setUTCDate(day.getUTCDate() + 6 - day.getUTCDay());
  return day.toISOString().slice(0, 10);
}

function tryOvertime() {
  const fields = ({ names, now, is_dated: isDated }) => {
    if (!isDated || !names.calendar.length) throw new Refused(0, ["The plant has no shifts to add a day to."]);
    return [menuField("Calendar", "calendar", [["", "All calendars"], ...names.calendar], ""),
      textField("Day", "days", nextSaturday(now), { type: "date", required: true }),
      textField("From", "from", "07:00", { type: "time", required: true }), textField("To", "to", "15:00", { type: "time", required: true })];
  };
  return tryWhatIf("Saturday", fields, ({ calendar, days, from, to }, { names }) => ({
    type: "rows",
    splices: [{ table: "shifts", rows: (calendar ? [calendar] : names.calendar).map((each) => ({ calendar: each, days, from, to })) }],
  }));
}

/** The new one is the old one's alternative, with its hours, groups and changeovers. */
async function anotherMachine({ like }, { names }) {
  const [machines, changeovers] = await Promise.all(["machines", "changeovers"].map(rowsIn));
  const machine = freeName(`New ${like.replace(/ \d+$/, "")}`, names.machine);
  const ofMany = machines.findIndex((row) => row.count > 1 && like.replace(/ \d+$/, "") === row.machine);
  if (ofMany >= 0) {
    const row = { ...machines[ofMany], count: String(Number(machines[ofMany].count) + 1) };
    return { type: "rows", splices: [{ table: "machines", at: ofMany, remove: 1, rows: [row] }] };
  }
  const at = machines.findIndex((row) => row.machine === like);
  const old = machines[at] ?? { machine: like };
  const alternatives = [old.alternatives, machine].filter(Boolean).join("; ");
  return { type: "rows", splices: [
    { table: "machines", ...(at >= 0 && { at, remove: 1 }), rows: [{ ...old, alternatives }, { ...old, machine }] },
    { table: "changeovers", rows: changeovers.filter((row) => row.machine === like).map((row) => ({ ...row, machine })) },
  ] };
}

function tryRushOrder() {
  const fields = ({ names, now, is_dated: isDated }) => [
    menuField("Product", "product", names.product), textField("Quantity", "quantity", "", { required: true, inputMode: "decimal" }),
    textField("Due", "due", isDated ? now.slice(0, 10) : "", { type: isDated ? "date" : "text", required: true }),
    textField("Weight of its lateness", "weight", "10", { inputMode: "decimal" })];
  return tryWhatIf("Rush order", fields, ({ name, ...order }) => ({ type: "order", job: name, ...order }));
}

class WhatIfs {
  #drawn = "";
  #compared = null; // a what-if's id
  #comparison = "";

  constructor() {
    find("#try-overtime").onclick = attempting(tryOvertime);
    find("#try-machine").onclick = attempting(() =>
      tryWhatIf("Another machine", ({ names }) => [menuField("One more like", "like", names.machine ?? [])], anotherMachine));
    find("#try-order").onclick = attempting(tryRushOrder);
    find("#try-other").onclick = attempting(() => tryWhatIf("What-if", () => []));
  }

  async refresh() {
    const { scenarios, search } = board.state;
    const drawn = JSON.stringify([scenarios, search?.scenario]);
    if (drawn !== this.#drawn) find("#what-if-list").replaceChildren(...scenarios.map((each) => this.#entry(each, search)));
    this.#drawn = drawn;
    const whatIf = scenarios.find(({ id }) => id !== MAIN && id === (this.#compared ?? board.scenarioId));
    const [ours, theirs] = [scenarios[0].plan?.plan, whatIf?.plan?.plan];
    const comparison = ours && theirs && ours !== theirs ? `plans/${theirs}/changes?since=${ours}` : "";
    if (comparison === this.#comparison) return;
    this.#comparison = comparison;
    find("#comparison").hidden = true;
    const changes = comparison && (await request(comparison));
    if (changes && comparison === this.#comparison) this.#showComparison(scenarios[0], whatIf, changes);
  }

  #entry({ id, name, plan, is_edited: isEdited }, search) {
    const note = search?.scenario === id ? "Being planned…" : !plan ? "Not planned yet" : isEdited ? "Edited since it was planned" : summaryText(plan.summary);
    const open = button("Open", () => {
      board.switchTo(id);
      goTo("plan");
    });
    if (id === MAIN) return entry(name, note, open);
    const end = (type) => board.edit({ type }, id).then(() => tell(`${name} is ${type === "adopt" ? "adopted" : "dropped"}. Undo brings it back.`));
    const compare = button("Compare", () => {
      this.#compared = id;
      return this.refresh().then(() => find("#comparison").scrollIntoView({ block: "nearest" }));
    });
    const adopt = button("Adopt", () => end("adopt"));
    compare.disabled = adopt.disabled = search?.scenario === id;
    compare.disabled ||= !plan || plan.plan === board.state.scenarios[0].plan?.plan;
    return entry(name, note, open, compare, adopt, button("Drop", () => end("drop")));
  }

  #showComparison(main, whatIf, { orders, changed }) {
    const [ours, theirs] = [main, whatIf].map(({ plan }) => plan.summary);
    const moment = (order, name) => (order[name] === null ? "" : shownMoment(order[`${name}_at`]?.replace("T", " ") ?? String(order[name])));
    const tone = { "became late": "late", "became on time": "good" };
    const row = (order) => [order.job, cell(order.change, tone[order.change]), moment(order, "completion_before"), moment(order, "completion")];
    const more = orders.length - MOST_ORDERS_COMPARED;
    find("#comparison").replaceChildren(
      html("div", { className: "heading" }, html("h2", {}, `${whatIf.name}, against the plant`), html("p", {}, `${counted(changed, "step")} would change`)),
      tableOf(["", main.name, whatIf.name], [["Late orders", number(ours.late), number(theirs.late)], [capitalised(theirs.objective), ours.value_text, theirs.value_text]]),
      orders.length ? tableOf(["Order", "Change", "Complete in the plant", `In ${whatIf.name}`], orders.slice(0, MOST_ORDERS_COMPARED).map(row)) : html("p", {}, "No order's completion changes."),
      more > 0 ? html("p", {}, `and ${number(more)} more`) : "");
    find("#comparison").hidden = false;
  }
}

const whatIfs = new WhatIfs();
