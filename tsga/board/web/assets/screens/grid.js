// A table to type in. Only the rows in view are in the document, and a blank one stands below the last.

const ROW_HEIGHT = 30;
const SPARE_ROWS = 6;
const NUMBER_WIDTH = 56;
const MOVES = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1], PageUp: [-15, 0], PageDown: [15, 0] };

class Grid {
  columns = [];
  rows = [];
  problemAt = () => undefined; // (row, column)
  onSplices = () => {};
  onSelect = () => {};
  #shown = []; // the numbers of the rows that the filter lets through
  #filter = "";
  #lefts = [];
  #cursor = [0, 0]; // a place among those shown, and a column
  #anchor = [0, 0];
  #box = find("#grid");
  #editor = find("#cell-editor");

  constructor() {
    this.#box.onscroll = () => this.paint();
    new ResizeObserver(() => this.paint()).observe(this.#box);
    this.#box.onkeydown = (event) => (event.target === this.#editor ? this.#keyInEditor(event) : this.#key(event));
    this.#box.onmousedown = (event) => this.#press(event);
    this.#box.onmousemove = (event) => event.buttons === 1 && this.#editor.hidden && this.#extendTo(this.#placeOf(event));
    this.#editor.onblur = () => this.#commit();
    for (const type of ["copy", "cut", "paste"]) {
      document.addEventListener(type, (event) => document.activeElement === this.#box && this.#useClipboard(event));
    }
  }

  get isEditing() {
    return !this.#editor.hidden;
  }

  /** [row, column]. The row is past the last for the blank one. */
  get selected() {
    return [this.#rowAt(this.#cursor[0]), this.columns[this.#cursor[1]]];
  }

  load({ columns, rows }, isAnotherTable) {
    Object.assign(this, { columns, rows });
    const longest = (name) => rows.slice(0, 500).reduce((most, row) => Math.max(most, row[name]?.length ?? 0), name.length);
    const widths = columns.map(({ name, kind }) => clamp(24 + 8 * longest(name), ["beginning", "end", "text"].includes(kind) ? 160 : 96, 300));
    this.#lefts = widths.reduce((lefts, width) => [...lefts, lefts.at(-1) + width], [NUMBER_WIDTH]);
    const heading = ({ name, help }, at) => html("th", { role: "columnheader", title: help, style: { width: `${widths[at]}px` } }, name);
    find("#grid thead tr").replaceChildren(html("th", { style: { width: `${NUMBER_WIDTH}px` } }), ...columns.map(heading));
    find("#grid table").style.width = `${this.#lefts.at(-1)}px`;
    if (isAnotherTable) [this.#cursor, this.#anchor, this.#filter] = [[0, 0], [0, 0], ""];
    this.filter(this.#filter);
    if (isAnotherTable) this.#box.scrollTo(0, 0);
  }

  filter(text) {
    const wanted = (this.#filter = text).trim().toLowerCase();
    const matches = (row) => !wanted || Object.values(row).some((each) => each.toLowerCase().includes(wanted));
    this.#shown = [...this.rows.keys()].filter((row) => matches(this.rows[row]));
    [this.#cursor, this.#anchor] = [this.#within(this.#cursor), this.#within(this.#anchor)];
    this.paint();
  }

  reveal(row, column) {
    this.filter("");
    this.#select([row ?? 0, Math.max(0, this.columns.findIndex(({ name }) => name === column))]);
    this.#box.focus();
  }

  insertRow() {
    this.#splice([{ at: this.selected[0], remove: 0, rows: [{}] }]);
    this.#box.focus();
  }

  deleteRows() {
    const rows = this.#range(0).map((place) => this.#rowAt(place)).filter((row) => row < this.rows.length);
    this.#anchor = this.#cursor = [this.#range(0)[0], this.#cursor[1]];
    this.#splice(rows.reverse().map((at) => ({ at, remove: 1, rows: [] })));
    this.#box.focus();
  }

  paint() {
    if (!this.columns.length) return;
    const first = Math.max(0, Math.floor(this.#box.scrollTop / ROW_HEIGHT) - SPARE_ROWS);
    const end = Math.min(this.#shown.length + 1, first + Math.ceil(innerHeight / ROW_HEIGHT) + 2 * SPARE_ROWS);
    const gap = (rows) => html("tr", { ariaHidden: true, style: { height: `${Math.max(0, rows) * ROW_HEIGHT}px` } });
    const rows = Array.from({ length: Math.max(0, end - first) }, (_, at) => this.#row(first + at));
    find("#grid tbody").replaceChildren(gap(first), ...rows, gap(this.#shown.length + 1 - end));
    this.#box.ariaRowCount = this.#shown.length + 2;
    this.onSelect();
  }

  #row(place) {
    const row = this.#rowAt(place);
    const isWithin = (value, axis) => (value - this.#cursor[axis]) * (value - this.#anchor[axis]) <= 0;
    const marked = (problem) => (problem ? problem.severity.replace(" ", "-") : "");
    const cells = this.columns.map(({ name }, column) => {
      const problem = this.problemAt(row, name);
      const isCursor = place === this.#cursor[0] && column === this.#cursor[1];
      return html("td", {
        role: "gridcell", ariaSelected: isWithin(place, 0) && isWithin(column, 1), title: problem?.text ?? "",
        className: `${marked(problem)} ${isCursor ? "cursor" : ""}`,
      }, this.rows[row]?.[name] ?? "");
    });
    const whole = this.problemAt(row, null);
    const heading = html("th", { role: "rowheader", className: marked(whole), title: whole?.text ?? "" }, row < this.rows.length ? row + 1 : "new");
    return html("tr", { role: "row", ariaRowIndex: place + 2 }, heading, ...cells);
  }

  #rowAt(place) {
    return this.#shown[place] ?? this.rows.length + place - this.#shown.length;
  }

  #within([place, column]) {
    return [clamp(place, 0, this.#shown.length), clamp(column, 0, this.columns.length - 1)];
  }

  /** The selected places, or columns. */
  #range(axis) {
    const [low, high] = [this.#cursor[axis], this.#anchor[axis]].sort((a, b) => a - b);
    return Array.from({ length: high - low + 1 }, (_, at) => low + at);
  }

  #placeOf({ target }) {
    const td = target.closest("tbody td");
    return td && [td.parentElement.ariaRowIndex - 2, td.cellIndex - 1];
  }

  #select(place, anchor = place) {
    [this.#cursor, this.#anchor] = [this.#within(place), this.#within(anchor)];
    const [[row, column], box] = [this.#cursor, this.#box];
    box.scrollTop = clamp(box.scrollTop, (row + 2) * ROW_HEIGHT - box.clientHeight, row * ROW_HEIGHT);
    box.scrollLeft = clamp(box.scrollLeft, this.#lefts[column + 1] - box.clientWidth, this.#lefts[column] - NUMBER_WIDTH);
    this.paint();
  }

  #extendTo(place) {
    if (place && String(place) !== String(this.#cursor)) this.#select(place, this.#anchor);
  }

  /** A press on the cell that is selected opens it, which serves a double click and a finger alike. */
  #press(event) {
    const place = this.#placeOf(event);
    if (!place || event.button !== 0) return;
    event.preventDefault();
    const opens = document.activeElement === this.#box && String(place) === String(this.#cursor) && !event.shiftKey;
    this.#box.focus({ preventScroll: true });
    this.#select(place, event.shiftKey ? this.#anchor : place);
    if (opens) this.#open();
  }

  #key(event) {
    const { key, shiftKey } = event;
    const [place, column] = this.#cursor;
    const far = event.ctrlKey || event.metaKey ? 1e9 : 1;
    if (key in MOVES) {
      const to = [place + far * MOVES[key][0], column + far * MOVES[key][1]];
      this.#select(to, shiftKey ? this.#anchor : to);
    } else if (key === "a" && far > 1) this.#select([0, 0], [this.#shown.length - 1, 1e9]);
    else if (key === "Enter" || key === "F2") this.#open();
    else if (key === "Delete" || key === "Backspace") this.#clear();
    else {
      if (key.length === 1 && (far === 1 || event.altKey)) this.#open(""); // the key then lands in the editor
      return;
    }
    event.preventDefault();
  }

  #keyInEditor(event) {
    const move = { Enter: [1, 0], Tab: [0, event.shiftKey ? -1 : 1], Escape: [0, 0] }[event.key];
    if (!move || event.isComposing) return;
    event.preventDefault();
    if (event.key === "Escape") this.#editor.hidden = true;
    this.#commit();
    this.#box.focus({ preventScroll: true });
    this.#select(this.#cursor.map((at, axis) => at + move[axis]));
  }

  #open(text) {
    const [[place, column], [row, { name }]] = [this.#cursor, this.selected];
    this.#select(this.#cursor);
    const box = { left: this.#lefts[column], top: (place + 1) * ROW_HEIGHT, width: this.#lefts[column + 1] - this.#lefts[column] };
    for (const [side, pixels] of Object.entries(box)) this.#editor.style[side] = `${pixels}px`;
    Object.assign(this.#editor, { hidden: false, value: text ?? this.rows[row]?.[name] ?? "", ariaLabel: name }).focus();
  }

  #commit() {
    if (!this.isEditing) return;
    this.#editor.hidden = true;
    this.#write(this.#cursor[0], [{ [this.selected[1].name]: this.#editor.value.trim() }]);
  }

  #clear() {
    const blank = Object.fromEntries(this.#range(1).map((column) => [this.columns[column].name, ""]));
    this.#write(this.#range(0)[0], this.#range(0).map(() => blank));
  }

  #useClipboard(event) {
    event.preventDefault();
    if (event.type === "paste") return this.#paste(cellsIn(event.clipboardData.getData("text/plain")));
    const cellsOf = (place) => this.#range(1).map((column) => this.rows[this.#rowAt(place)]?.[this.columns[column].name] ?? "");
    event.clipboardData.setData("text/plain", textOfCells(this.#range(0).map(cellsOf)));
    if (event.type === "cut") this.#clear();
  }

  /** A first row of column names says where each goes. One cell fills the whole selection. */
  #paste(cells) {
    const names = this.columns.map(({ name }) => name);
    const header = cells[0].map((text) => text.toLowerCase().replaceAll(" ", "_"));
    const hasHeader = cells.length > 1 && header.every((text) => names.includes(text));
    const targets = hasHeader ? header : names.slice(this.#range(1)[0]);
    if (cells.some((row) => row.slice(targets.length).some(Boolean))) {
      return tell("What you pasted is wider than the table from here on, so nothing was pasted.", { isRefusal: true });
    }
    const isOneCell = cells.flat().length === 1;
    const rows = isOneCell ? this.#range(0).map(() => this.#range(1).map(() => cells[0][0])) : cells.slice(hasHeader ? 1 : 0);
    this.#write(this.#range(0)[0], rows.map((row) => Object.fromEntries(row.slice(0, targets.length).map((text, at) => [targets[at], text]))));
  }

  /** Lays cells over the rows from a place on, and adds rows past the last. */
  #write(first, patches) {
    const splices = [];
    let count = this.rows.length;
    for (const [at, patch] of patches.entries()) {
      const row = this.#rowAt(first + at);
      const old = this.rows[row];
      if (Object.entries(patch).every(([name, text]) => text === (old?.[name] ?? ""))) continue;
      splices.push({ at: old ? row : count++, remove: old ? 1 : 0, rows: [{ ...old, ...patch }] });
    }
    this.#splice(splices);
  }

  #splice(splices) {
    if (!splices.length) return;
    for (const { at, remove, rows } of splices) this.rows.splice(at, remove, ...rows);
    this.filter(this.#filter);
    this.onSplices(splices);
  }
}
