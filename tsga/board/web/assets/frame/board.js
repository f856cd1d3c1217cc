// The page's copy of the board: keeping it fresh, and making edits in turn.

const MAIN = "main";
const [BUSY_POLL, IDLE_POLL] = [150, 1500]; // milliseconds
const NO_DETAILS_YET = { problems: [], names: {}, now: null, is_dated: false, pins: [], downtime: [] };

class Board {
  state = null;
  scenarioId = sessionStorage.getItem("scenario") ?? MAIN;
  details = NO_DETAILS_YET; // of the scenario. They take a while in a large plant, so they follow
  reopened = null; // an earlier plan that is being looked at
  editsUnderWay = 0;
  #detailsOf = "";
  #isFetchingDetails = false;
  #edits = Promise.resolve();
  #editsBegun = 0;
  #lastVoid = 0;
  #listeners = [];
  #timer = 0;

  get scenario() {
    return this.state.scenarios.find(({ id }) => id === this.scenarioId);
  }

  get path() {
    return `scenarios/${this.scenarioId}`;
  }

  /** Changes whenever the scenario's tables or plan may have. */
  get stamp() {
    return `${this.scenarioId} ${this.state.revision}`;
  }

  get hasFreshDetails() {
    return this.#detailsOf === this.stamp;
  }

  get isEmpty() {
    return !Object.values(this.scenario.rows).some(Boolean);
  }

  get errors() {
    return this.details.problems.filter(({ severity }) => severity === "error");
  }

  onChange(listener) {
    this.#listeners.push(listener);
  }

  changed() {
    for (const listener of this.#listeners) listener();
  }

  switchTo(id) {
    Object.assign(this, { scenarioId: id, details: NO_DETAILS_YET, reopened: null });
    sessionStorage.setItem("scenario", id);
    this.#take(this.state);
  }

  /** Each waits for the one before, so that it can name the revision that it builds on. */
  edit(edit, scenario = this.scenarioId) {
    const send = async () => {
      try {
        const state = await request("edits", { revision: this.state.revision, scenario, edit });
        if (find("#toast").className === "refusal") tell("");
        this.state = state;
      } catch (error) {
        if (error.status === 409) {
          this.state = await request("board");
          this.#lastVoid = this.#editsBegun; // those that wait were built on this one
        }
        throw error;
      } finally {
        this.editsUnderWay--;
        this.#take(this.state);
      }
    };
    this.editsUnderWay++;
    const turn = ++this.#editsBegun;
    const sent = this.#edits.then(() => (turn <= this.#lastVoid ? this.#giveUp() : send()));
    this.#edits = sent.catch(() => {});
    return sent;
  }

  /** Resolves once every edit has been answered. */
  settled() {
    return this.#edits;
  }

  async plan(options = {}) {
    await this.settled();
    const seconds = Number(find("#seconds").value) || null;
    await request("plans", { scenario: this.scenarioId, seconds, ...options });
    this.reopened = null;
    await this.poll();
  }

  async poll() {
    clearTimeout(this.#timer);
    const begun = this.#editsBegun;
    try {
      const state = await request("board");
      if (find("#toast p").textContent === NO_ANSWER) tell("");
      if (begun === this.#editsBegun && !this.editsUnderWay) this.#takeNews(state);
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      tell(error.message, { isRefusal: true });
    } finally {
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.poll(), this.state?.search ? BUSY_POLL : IDLE_POLL);
    }
  }

  #giveUp() {
    this.editsUnderWay--;
    this.#take(this.state);
    throw new Refused(409, ["The board has changed since you last saw it, so these edits were not made."]);
  }

  /** While something is being typed the old revision stays, so that it cannot overwrite another tab's edit unseen. */
  #takeNews(state) {
    const isNew = this.state && state.revision > this.state.revision;
    if (state.revision < this.state?.revision || (isNew && (find("#dialog").open || !find("#cell-editor").hidden))) return;
    const isOwnPlan = isNew && state.revision === this.state.revision + 1 && state.undo === `Plan ${state.last_plan?.plan}`;
    if (isNew && !isOwnPlan) tell(`The board was changed elsewhere. ${state.redo ? `Undone: ${state.redo}` : state.undo}.`);
    if (JSON.stringify(state) !== JSON.stringify(this.state)) this.#take(state);
  }

  #take(state) {
    this.state = state;
    if (!this.scenario) return this.switchTo(MAIN);
    this.changed();
  }

  /** One at a time, since each makes the server read the plant. */
  async fetchDetails() {
    if (this.#isFetchingDetails || this.hasFreshDetails || this.editsUnderWay) return;
    const { stamp } = this;
    this.#isFetchingDetails = true;
    const details = await request(this.path).finally(() => (this.#isFetchingDetails = false));
    if (stamp === this.stamp) [this.details, this.#detailsOf] = [this.isEmpty ? NO_DETAILS_YET : details, stamp];
    this.changed();
  }
}

const board = new Board();
