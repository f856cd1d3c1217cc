// The plan on show: which one, swapping in a newer one without losing the planner's place, and the picked step.

const CHART_HELP = "Drag a step to pin it elsewhere. By keyboard, press Enter on the chart.";
const NO_MARKS = { pins: [], downtime: [] };

class PlanScreen {
  shown = null; // what `showPlan` gave
  #key = null;
  #data = null;
  #isFetching = false;
  #lifetime = new AbortController();
  #step = null;
  #dropped = []; // pins that the scenario's details do not have yet
  #noticed = "";
  #stepBar = html("form", { id: "step", className: "fields" });
  #says = html("p", { id: "chart-says", ariaLive: "polite" });
  #markButton = button("Mark down or absent", () => this.#toggleMarking());

  constructor() {
    this.#markButton.id = "mark-down";
    onSubmit(this.#stepBar, ({ machine, start }) => this.#pin({ ...this.#named(this.#step), machine, start }));
    matchMedia("(prefers-color-scheme: dark)").onchange = () => this.#data && this.#swap(this.#data);
  }

  /** The number of the plan that belongs on show, and how to tell its versions apart. */
  get wanted() {
    const { search } = board.state;
    if (board.reopened) return { plan: board.reopened.plan, key: `${board.reopened.plan}` };
    if (search?.version && search.scenario === board.scenarioId) return { plan: search.plan, key: `${search.plan} ${search.version}` };
    const plan = board.scenario.plan?.plan ?? null;
    return { plan, key: `${plan}` };
  }

  async refresh() {
    if (board.hasFreshDetails && !board.editsUnderWay) this.#dropped = [];
    this.#showNotices();
    this.shown?.overruling.redraw();
    if (!this.#stepBar.contains(document.activeElement)) this.#showStep();
    const { plan, key } = this.wanted;
    if (key === this.#key || this.#isFetching) return;
    if (this.#isInUse()) return void setTimeout(attempting(() => this.refresh()), BUSY_POLL);
    this.#isFetching = true;
    try {
      this.#swap(plan && (await request(`plans/${plan}/chart`)));
    } catch (error) {
      this.#swap(null);
      throw error;
    } finally {
      [this.#key, this.#isFetching] = [key, false];
      find("#plan-parts").dataset.plan = key;
      board.changed();
    }
  }

  get isUpToDate() {
    return this.#key === this.wanted.key;
  }

  #isInUse() {
    const isTyping = board.state.search && document.activeElement.matches("#plan-parts :is(input, select)");
    return this.shown?.overruling.isInUse || isTyping;
  }

  #swap(data) {
    const [outlook, scrolled, filter] = [this.shown?.outlook(), scrollY, find("#orders input")?.value];
    this.#lifetime.abort();
    [this.#lifetime, this.#data, this.#step] = [new AbortController(), data, null];
    find("#tooltip").hidden = true;
    for (const name of ["plan", "list"]) {
      find(`#${name}-parts`).replaceChildren(data ? find(`#${name}-template`).content.cloneNode(true) : "");
    }
    if (data && filter) find("#orders input").value = filter;
    // Showing a plan writes into its data, which may have to be shown again.
    this.shown = data && showPlan(structuredClone(data), { signal: this.#lifetime.signal }, this.#host());
    if (!data) return;
    find("#gantt .controls").prepend(this.#markButton);
    find("#scroller").after(this.#says, this.#stepBar);
    this.#says.textContent = CHART_HELP;
    if (outlook) this.shown.restore(outlook);
    scrollTo(0, scrolled);
  }

  #host() {
    return {
      canEdit: () => !board.reopened,
      marks: () => (board.reopened ? NO_MARKS : { ...board.details, pins: this.#pins() }),
      pin: attempting((pin) => this.#pin(pin)),
      unpin: attempting((step) => this.#unpin(step)),
      markDown: (...values) => this.#markDown(...values),
      say: (text) => (this.#says.textContent = text),
      onReveal: () => goTo("plan"),
      onPick: (step) => {
        this.#step = step;
        this.#showStep();
        this.#says.textContent = step && !step.hasBegun ? "Drag it, or press Enter to lift it. The arrows pick another step." : CHART_HELP;
      },
      onMarking: (isMarking) => {
        this.#markButton.ariaPressed = isMarking;
        this.#says.textContent = isMarking ? "Drag along the row of a machine, an operator or a tool, or press Enter." : CHART_HELP;
      },
    };
  }

  #named({ job, operation }) {
    return { job, operation };
  }

  #pins() {
    const isSame = (one, other) => one.job === other.job && one.operation === other.operation;
    const pins = [...board.details.pins, ...this.#dropped];
    return pins.filter((pin) => pin === pins.findLast((other) => isSame(pin, other)));
  }

  async #pin(pin) {
    await board.edit({ type: "pin", ...pin });
    this.#dropped.push(pin);
    this.#showStep();
    this.#says.textContent = `${pin.job} step ${pin.operation} is pinned to ${pin.machine} at ${shownMoment(pin.start)}. Replan to fit the rest around it.`;
  }

  async #unpin(step) {
    await board.edit({ type: "unpin", ...this.#named(step) });
    this.#says.textContent = `${step.job} step ${step.operation} is free again.`;
  }

  #showStep() {
    const step = board.reopened ? null : this.#step;
    this.#markButton.hidden = this.#says.hidden = Boolean(board.reopened);
    this.#stepBar.hidden = !step;
    const pin = step && this.#pins().find(({ job, operation }) => job === step.job && operation === step.operation);
    const isPinned = Boolean(pin || (step?.state === "pinned" && board.errors.length));
    const machines = [...new Set([step?.machine, ...(board.details.names.machine ?? [])])].sort();
    const shows = JSON.stringify([step, pin, isPinned, machines]);
    if (!step || this.#stepBar.dataset.shows === shows) return;
    this.#stepBar.dataset.shows = shows;
    const title = html("b", {}, `${step.job} step ${step.operation}`);
    if (step.hasBegun) return this.#stepBar.replaceChildren(title, html("p", {}, "It has begun, so it stays."));
    this.#stepBar.replaceChildren(title,
      menuField("Machine", "machine", machines, (pin ?? step).machine),
      momentField("Start", "start", (pin ?? step).start, Boolean(this.#data.clock.start), { required: true }),
      html("button", {}, "Pin"),
      isPinned ? button("Unpin", () => this.#unpin(step)) : "");
  }

  #toggleMarking() {
    const { overruling } = this.shown;
    overruling.setMarking(!overruling.isMarking);
    find("#chart").focus({ preventScroll: true });
  }

  #markDown(name, start, end) {
    const { machine = [], operator = [], tool = [] } = board.details.names;
    const isDated = Boolean(this.#data.clock.start);
    const fields = [
      menuField("Who or what", "machine", [...new Set([name, ...machine, ...operator, ...tool])], name),
      momentField("From", "from", start, isDated, { required: true }),
      momentField("Until", "to", end, isDated, { required: true }),
      textField("Reason", "reason"),
    ];
    return inDialog("Down or absent", fields, "Mark it", (row) => {
      if (isDated ? row.to <= row.from : !(Number(row.to) > Number(row.from))) return Promise.reject(new Refused(0, ["It must end after it begins."]));
      return board.edit({ type: "rows", splices: [{ table: "downtime", rows: [row] }] });
    });
  }

  #showNotices() {
    const { reopened, errors, scenario, state: { last_plan: last, search } } = board;
    const failed = !search && last?.outcome === "failed" ? last : null;
    const said = search ? [] : (reopened ?? scenario.plan)?.messages ?? [];
    const isUnplanned = !this.wanted.plan && !search;
    const noticed = JSON.stringify([reopened, errors.slice(0, 3), failed, said, isUnplanned, scenario.rows.orders]);
    if (noticed === this.#noticed) return;
    this.#noticed = noticed;
    const notice = (className, texts, ...buttons) =>
      html("section", { className: `notice ${className}` }, html("div", {}, ...texts.map((text) => html("p", {}, text))), ...buttons);
    find("#plan-notices").replaceChildren(...[
      reopened && notice("", [`This is plan ${reopened.plan}, as it was made. Going back to it brings its tables back too.`],
        button("Go back to this plan", () => goBackTo(reopened)), button("Close", () => reopen(null))),
      !reopened && errors.length && notice("refusal", errors.slice(0, 3).map(({ text }) => text), button("Show in Data", () => dataScreen.show(errors[0]))),
      failed && notice("refusal", [`The search for plan ${failed.plan} failed.`, ...failed.messages]),
      said.length && failed?.plan !== scenario.plan?.plan && notice("caution", said),
      isUnplanned && !errors.length && notice("", ["The data is in. Press Plan, and watch the chart improve."], button("Look at the data", () => goTo("data"))),
    ].filter(Boolean));
  }
}

const planScreen = new PlanScreen();
