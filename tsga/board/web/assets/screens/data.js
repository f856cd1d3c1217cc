// The plant's tables, and what is wrong with them.

const TABLE_TITLES = { bom: "Bill of materials", plan: "Settings" };
const titleOfTable = (table) => TABLE_TITLES[table] ?? capitalised(table);
const MOST_PROBLEMS_LISTED = 100;
const SETTING_VALUES = {
  unit: ["seconds", "minutes", "hours", "days"],
  objective: ["tardiness", "late-jobs", "max-tardiness", "flow-time", "makespan"],
};

class DataScreen {
  table = "orders";
  #grid = new Grid();
  #loaded = { table: null, stamp: null };
  #problems = new Map();
  #drawn = "";
  #toReveal = null;

  constructor() {
    const grid = this.#grid;
    grid.problemAt = (row, column) => this.#problems.get(`${row} ${column}`);
    grid.onSelect = () => this.#describeCell();
    grid.onSplices = attempting((splices) => this.#save(splices));
    find("#find-rows").oninput = ({ target }) => grid.filter(target.value);
    find("#insert-row").onclick = () => grid.insertRow();
    find("#delete-rows").onclick = () => grid.deleteRows();
  }

  /** A table, and perhaps one of its cells. */
  show({ table, row = null, column = null }) {
    this.table = table ?? this.table;
    this.#toReveal = [row, column];
    goTo("data");
  }

  async refresh() {
    this.#showProblems();
    const [{ table }, { stamp }] = [this, board];
    const isAnotherTable = this.#loaded.table !== `${board.scenarioId} ${table}`;
    if (isAnotherTable || this.#loaded.stamp !== stamp) {
      // The rows on show may be out of date, and an edit of them would be taken for one of the new rows.
      if (board.editsUnderWay || this.#grid.isEditing) return;
      find("#grid").inert ||= isAnotherTable;
      const loaded = await request(`${board.path}/tables/${table}`);
      if (stamp !== board.stamp || table !== this.table || board.editsUnderWay || this.#grid.isEditing) return;
      this.#loaded = { table: `${board.scenarioId} ${table}`, stamp };
      if (isAnotherTable) find("#find-rows").value = "";
      find("#table-help").textContent = loaded.help;
      Object.assign(find("#grid"), { inert: false, ariaLabel: titleOfTable(table) });
      this.#grid.load(loaded, isAnotherTable);
    }
    if (this.#toReveal) this.#grid.reveal(...this.#toReveal);
    this.#toReveal = null;
  }

  async #save(splices) {
    const { table, stamp } = this.#loaded;
    try {
      if (stamp !== board.stamp && !board.editsUnderWay) throw new Refused(409, ["The table has just changed, so this edit was not made."]);
      await board.edit({ type: "rows", splices: splices.map((splice) => ({ table: table.split(" ")[1], ...splice })) });
      if (this.#loaded.table === table) this.#loaded.stamp = board.stamp;
    } catch (error) {
      this.#loaded.stamp = null;
      board.changed();
      throw error;
    }
  }

  #showProblems() {
    const { problems } = board.details;
    const drawn = JSON.stringify([this.table, problems, board.scenario.rows]);
    if (drawn === this.#drawn) return;
    this.#drawn = drawn;
    const own = problems.filter(({ table }) => table === this.table).reverse();
    this.#problems = new Map(own.map((problem) => [`${problem.row} ${problem.column}`, problem]));
    this.#grid.paint();
    const tab = ([table, rows]) => {
      const made = button(titleOfTable(table), () => this.show({ table }), board.errors.some((its) => its.table === table) ? "has-error" : "");
      made.append(rows ? html("small", {}, ` ${number(rows)}`) : "");
      return Object.assign(made, { ariaPressed: table === this.table });
    };
    const tables = Object.entries(board.scenario.rows).filter(([table, rows]) => rows || table !== "holidays");
    find("#table-tabs").replaceChildren(...tables.map(tab));
    find("#problems").hidden = !problems.length || board.isEmpty;
    find("#problems h2").textContent = board.errors.length ? "To be mended before planning" : "Worth a look";
    find("#problems ul").replaceChildren(...problemItems(problems, (problem) => this.show(problem)));
  }

  #describeCell() {
    const [row, { name, help }] = this.#grid.selected;
    const problem = this.#grid.problemAt(row, name) ?? this.#grid.problemAt(row, null);
    const note = Object.assign(find("#cell-note"), { className: problem?.severity === "error" ? "late" : problem ? "caution" : "" });
    const text = problem?.text ?? `${name}: ${help}`;
    if (note.textContent !== text) note.textContent = text;
    const { names } = board.details;
    const helpers = this.table === "downtime" && name === "machine" ? [...(names.operator ?? []), ...(names.tool ?? [])] : [];
    const known = this.table === "plan" ? SETTING_VALUES[name === "value" && this.#grid.rows[row]?.setting] : names[name];
    const offered = [...(known ?? []), ...helpers].slice(0, 500);
    const list = find("#cell-names");
    if (list.dataset.offered !== String(offered)) list.replaceChildren(...offered.map((each) => option(each)));
    list.dataset.offered = offered;
  }
}

function problemItems(problems, onShow) {
  const item = (problem) => html("li", {},
    html("span", { className: `badge ${problem.severity.replace(" ", "-")}` }, capitalised(problem.severity)), " ",
    onShow && problem.table ? button(problem.text, () => onShow(problem), "link") : problem.text);
  const more = problems.length - MOST_PROBLEMS_LISTED;
  return [...problems.slice(0, MOST_PROBLEMS_LISTED).map(item), more > 0 ? html("li", {}, `and ${number(more)} more`) : ""];
}

const dataScreen = new DataScreen();
