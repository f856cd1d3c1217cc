// What should have happened since the plan, to tick off or correct.

const STEPS_A_BATCH = 150;
const stateIn = (row) => (row.end || (row.done && row.done !== "no") ? "done" : row.done === "no" ? "not begun" : "running");

function reportText({ start, end, pieces, left, scrap, operator, ...row }) {
  const ending = end && start?.slice(0, 11) === end.slice(0, 11) && end.includes(":") ? end.slice(11, 16) : end && shownMoment(end);
  const main = {
    done: `Done${start ? `, ${shownMoment(start)}` : ""}${end ? ` to ${ending}` : ""}`,
    running: `Running${start ? ` since ${shownMoment(start)}` : ""}`,
    "not begun": "Not begun",
  }[stateIn({ end, ...row })];
  return [main, operator, pieces && `${pieces} pieces`, left && `${left} left`, scrap && `${scrap} scrapped`].filter(Boolean).join(" · ");
}

class MorningScreen {
  #steps = [];
  #loaded = null;
  #suggested = null;
  #listed = 0;
  #begunOn = null; // a plan. Its own moment may be given again, to report more

  constructor() {
    onSubmit(find("#morning-now"), async ({ now }) => {
      await board.edit({ type: "now", now });
      [this.#begunOn, this.#loaded] = [board.scenario.plan.plan, null];
      board.changed();
    });
    onSubmit(find("#morning-end"), ({ freeze }) => this.#replan(freeze));
    find("#show-next").onchange = find("#due-steps input[type=search]").oninput = () => this.#list();
  }

  async refresh() {
    const { plan } = board.scenario;
    find("#morning-now").hidden = !plan;
    const help = plan
      ? `Plan ${plan.plan} was made for ${plan.summary.now}. Say what time it is now, and go through what should have happened.`
      : "A morning follows a plan. Press Plan first.";
    Object.assign(find("#morning-help"), { textContent: board.errors[0]?.text ?? help, className: board.errors.length ? "late" : "" });
    if (!plan) find("#due-steps").hidden = find("#morning-end").hidden = true;
    const { stamp } = board;
    if (!plan || !board.hasFreshDetails || !planScreen.isUpToDate || !planScreen.shown || board.editsUnderWay || this.#loaded === stamp) return;
    this.#loaded = stamp;
    const isBegun = board.details.now !== null && (plan.summary.now.replace(/^[A-Za-z]+ /, "") !== board.details.now || this.#begunOn === plan.plan);
    this.#showNow(isBegun ? board.details.now : planScreen.shown.likelyMorning(), isBegun);
    if (board.errors.length) {
      if (!isBegun || !this.#steps.length) find("#due-steps").hidden = find("#morning-end").hidden = true;
      return;
    }
    const steps = isBegun ? await request(`${board.path}/morning`) : [];
    if (stamp !== board.stamp || board.editsUnderWay) return void (this.#loaded = null);
    this.#take(steps);
    find("#due-steps").hidden = find("#morning-end").hidden = !isBegun;
    this.#list(this.#listed);
  }

  /** Each gets an id that it keeps when the list is fetched anew. */
  #take(steps) {
    const turns = new Map();
    for (const step of steps) {
      const name = `${step.job}\n${step.operation}`;
      step.id = `${name}\n${turns.set(name, (turns.get(name) ?? 0) + 1).get(name)}`;
    }
    this.#steps = steps;
  }

  #showNow(now, isBegun) {
    if (this.#suggested === `${now} ${isBegun}`) return;
    this.#suggested = `${now} ${isBegun}`;
    find("#morning-now").replaceChildren(momentField("It is now", "now", now, board.details.is_dated, { required: true }),
      html("button", { className: isBegun ? "" : "primary" }, isBegun ? "Change the time" : "Begin the morning"));
    find("#morning-end input").value ||= board.details.is_dated ? "2 h" : "0";
  }

  get #unticked() {
    return this.#steps.filter((step) => step.state !== "next" && !step.reported);
  }

  #list(least = 0) {
    const text = find("#due-steps input[type=search]").value.trim().toLowerCase();
    const isWanted = (step) => (step.state !== "next" || step.reported || find("#show-next").checked) &&
      `${step.machine} ${step.job}`.toLowerCase().includes(text);
    const steps = this.#steps.filter(isWanted);
    const lines = steps.flatMap((step, at) => (steps[at - 1]?.machine === step.machine ? [step] : [step.machine, step]));
    const [list, focused] = [find("#due-steps ul"), document.activeElement.ariaLabel];
    list.replaceChildren();
    this.#listed = 0;
    appendInBatches(list, find("#due-steps .more"), lines.length ? lines : ["Nothing was due."], Math.max(least, STEPS_A_BATCH), (line) => {
      this.#listed++;
      return typeof line === "string" ? html("li", { className: "machine" }, line) : this.#item(line);
    });
    if (focused) [...list.querySelectorAll("input, button")].find((each) => each.ariaLabel === focused)?.focus({ preventScroll: true });
    this.#count();
  }

  #count() {
    const [due, left] = [this.#steps.filter((step) => step.state !== "next").length, this.#unticked.length];
    find("#ticked").textContent = `${number(due - left)} of ${number(due)} ticked`;
    find("#morning-end button").textContent = left ? "Tick the rest and replan" : "Replan";
  }

  #item(step) {
    const name = `${step.job} step ${step.operation}`;
    const tick = html("input", { type: "checkbox", checked: Boolean(step.reported), ariaLabel: name,
      onchange: attempting(() => this.#report([step], () => (tick.checked ? step.row : null))) });
    const isUnusual = ["done", "pieces", "left", "scrap"].some((name) => step.reported?.[name]);
    const text = step.reported || step.state !== "next" ? reportText(step.reported ?? step.row) : `Next, at ${shownMoment(step.start)}`;
    return html("li", {},
      html("label", {}, tick, html("span", {}, html("b", {}, name), " ", html("small", {}, step.lot)),
        html("span", { className: isUnusual ? "caution" : "quiet" }, text)),
      Object.assign(button("Correct", () => this.#correct(step)), { ariaLabel: `Correct ${name}` }));
  }

  /** Steps that share a name are reported together, since the table cannot tell them apart. */
  async #report(steps, rowFor) {
    const listed = new Map(this.#steps.map((step) => [step.id, step]));
    for (const step of steps) listed.set(step.id, Object.assign(step, { reported: rowFor(step) }));
    this.#steps = [...listed.values()];
    const groups = new Map(steps.map(({ job, operation }) => [`${job}\n${operation}`, { job, operation, rows: [] }]));
    for (const { job, operation, reported } of this.#steps) if (reported) groups.get(`${job}\n${operation}`)?.rows.push(reported);
    this.#count();
    await board.edit({ type: "report", steps: [...groups.values()] }).finally(() => (this.#loaded = null));
    board.changed();
  }

  #correct(step) {
    const { is_dated: isDated, names, now } = board.details;
    const row = step.reported ?? step.row;
    const fields = [
      menuField("It is", "state", ["done", "running", "not begun"], stateIn(row)),
      momentField("Began", "start", row.start ?? "", isDated),
      momentField("Ended", "end", row.end ?? "", isDated, isDated ? { max: now.replace(" ", "T") } : {}),
      menuField("On", "machine", [...new Set([step.machine, ...names.machine])], row.machine ?? step.machine),
      ...(row.operator ? [menuField("By", "operator", [...new Set([row.operator, ...names.operator])], row.operator)] : []),
      textField("Good pieces, if not all", "pieces", row.pieces ?? ""),
      textField("Left, as 90 min or 12 pieces", "left", row.left ?? ""),
      textField("Scrapped pieces", "scrap", row.scrap ?? ""),
    ];
    const [state, ...others] = fields.map((field) => field.lastChild);
    state.onchange = () => {
      for (const each of others) each.disabled = state.value === "not begun" || (each.name === "end" && state.value === "running");
    };
    state.onchange();
    return inDialog(`${step.job} step ${step.operation}`, fields, "Save", async ({ state: said, ...cells }) => {
      if (said === "running" && !cells.start && !cells.pieces && !cells.left) throw new Refused(0, ["Say when it began, or how much is left."]);
      const done = said === "not begun" ? { done: "no" } : said === "done" && !cells.end ? { done: "x" } : {};
      const route = said !== "not begun" && row.route ? { route: row.route } : {};
      const { revision } = board.state;
      await this.#report([step], () => Object.fromEntries(Object.entries({ ...route, ...cells, ...done }).filter(([, text]) => text)));
      const errors = (await request(board.path)).problems.filter(({ severity }) => severity === "error");
      if (!errors.length) return;
      if (board.state.revision !== revision) await board.edit({ type: "undo" });
      throw new Refused(422, errors.map(({ text }) => text.replace(/^progress, row \d+[,:] /, "")));
    });
  }

  /** The list is fetched anew, since a correction changes what is expected of the steps after it. */
  async #replan(freeze) {
    await board.settled();
    this.#take(await request(`${board.path}/morning`));
    if (this.#unticked.length) await this.#report(this.#unticked, (step) => step.row);
    await board.plan({ freeze: freeze || null });
    goTo("plan");
  }
}

const morningScreen = new MorningScreen();
