// Dropped files: how they were understood, menus to correct that, and what they would change.

const MOST_UPLOAD_BYTES = 50_000_000;
const SYSTEMS = [["erpnext", "ERPNext's export"], ["frepple", "frePPLe's export"], ["odoo", "Odoo's export"]];
const NOT_NEEDED = "-";

const inBase64 = (file) => new Promise((done, fail) => {
  const reader = Object.assign(new FileReader(), {
    onload: () => done(reader.result.split(",")[1] ?? ""),
    onerror: () => fail(new Refused(0, [`${file.name} cannot be read. If it is a folder, drop the files that are in it.`])),
  });
  reader.readAsDataURL(file);
});

class Importing {
  preview = null;
  #replaces = null; // the planner's own choice
  #opened = new Set();

  constructor() {
    const take = attempting((files) => files.length && this.#upload([...files]));
    find("#files").onchange = ({ target }) => take(target.files).finally(() => (target.value = ""));
    for (const each of document.querySelectorAll(".choose-files")) each.onclick = () => find("#files").click();
    addEventListener("dragover", (event) => {
      event.preventDefault();
      document.body.classList.toggle("dropping", event.dataTransfer.types.includes("Files"));
    });
    addEventListener("dragleave", () => document.body.classList.remove("dropping"));
    addEventListener("drop", (event) => {
      event.preventDefault();
      document.body.classList.remove("dropping");
      take(event.dataTransfer.files);
    });
    find("#cancel-import").onclick = () => this.#leave("data");
    find("#take-in").onclick = attempting(() => this.#takeIn());
    find("#save-mapping").onclick = () => {
      const href = URL.createObjectURL(new Blob([this.preview.mapping_toml], { type: "application/toml" }));
      html("a", { href, download: "mapping.toml" }).click();
    };
  }

  async #upload(files) {
    if (files.reduce((sum, file) => sum + file.size, 0) > MOST_UPLOAD_BYTES) {
      throw new Refused(413, [`The files of one upload may hold at most ${number(MOST_UPLOAD_BYTES)} bytes.`]);
    }
    tell(`Reading ${counted(files.length, "file")}…`);
    const contents = await Promise.all(files.map(async (file) => [file.name, await inBase64(file)]));
    const { upload } = await request("uploads", { files: Object.fromEntries(contents) });
    [this.#replaces, this.#opened] = [null, new Set()];
    await this.#read(upload, {});
    tell("");
    goTo("import");
  }

  async #read(upload, asked) {
    const focused = document.activeElement.ariaLabel;
    find("#import-screen").inert = true;
    try {
      this.preview = await request(`uploads/${upload}/preview`, { scenario: board.scenarioId, replaces: this.#replaces, ...asked });
    } finally {
      find("#import-screen").inert = false;
      if (this.preview) this.#show();
      [...document.querySelectorAll("#sources select")].find((each) => each.ariaLabel === focused)?.focus();
    }
  }

  #again = attempting((asked) => this.#read(this.preview.upload, { mapping: this.preview.mapping, ...asked }));

  async #takeIn() {
    const { upload, mapping, replaces } = this.preview;
    await board.edit({ type: "import", upload, mapping, replaces });
    this.#leave("plan");
  }

  #leave(screen) {
    this.preview = null;
    goTo(screen);
  }

  #show() {
    const { problems, sources, changes, replaces } = this.preview;
    const count = (severity) => problems.filter((problem) => problem.severity === severity).length;
    const [errors, leftOut] = [count("error"), count("left out")];
    find("#take-in").disabled = errors > 0;
    const [textContent, className] = errors ? ["They cannot be taken in yet. Correct a menu below, or the files.", "late"]
      : leftOut ? [`${counted(leftOut, "part")} would be left out of the plan. Say below what each is, or that it is not needed.`, "caution"]
      : ["Nothing is left out.", "good"];
    Object.assign(find("#import-verdict"), { textContent, className });
    find("#import-problems").replaceChildren(...problemItems(problems));
    find("#import-settings").replaceChildren(...this.#settings());
    find("#import-changes").hidden = errors > 0 || board.isEmpty;
    find("#import-changes div").replaceChildren(
      html("p", {}, replaces ? "These files replace everything on the board." : "Pins, progress and what you typed on the board stay, unless the files change the same cell."),
      ...(changes.length ? changes.map(changesIn) : ["Nothing changes."]));
    find("#sources").replaceChildren(...sources.map((source) => this.#source(source)));
  }

  #settings() {
    const { settings, mapping, replaces } = this.preview;
    const set = (name) => ({ target }) => {
      const plan = Object.entries({ ...mapping.plan, [name]: target.value.replace("T", " ") }).filter(([, value]) => value);
      this.#again({ mapping: { ...mapping, plan: Object.fromEntries(plan) } });
    };
    const choice = (name, label) =>
      labelled(label, menu([["", "Not given"], ...SETTING_VALUES[name]], settings[name] ?? "", { onchange: set(name) }));
    const start = momentField("The plan starts", "start", (settings.start ?? "").replace(/^\S+$/, "$& 00:00"), true);
    start.lastChild.onblur = (event) => event.target.value !== event.target.dataset.was && set("start")(event);
    start.lastChild.dataset.was = start.lastChild.value;
    const replacing = html("input", { type: "checkbox", checked: replaces, onchange: ({ target }) => {
      this.#replaces = target.checked;
      this.#again({});
    } });
    const onchange = ({ target }) => this.#again(target.value === NOT_NEEDED ? { mapping: {} } : { system: target.value });
    const system = labelled("Read them as", menu([["", "Shown below"], ...SYSTEMS, [NOT_NEEDED, "With no mapping"]], "", { onchange }));
    return [system, start, choice("unit", "Times are in"), choice("objective", "Minimise"),
      board.isEmpty ? "" : html("label", {}, replacing, " Replace everything on the board")];
  }

  #source({ title, rows, table, use, is_joined: isJoined, columns }) {
    const { fields } = this.preview;
    const choose = (label, choices, value, itsUse, correction) => menu(
      [...(itsUse === "left out" ? [["", "Left out"]] : []), [NOT_NEEDED, "Not needed"], ...choices],
      value ?? (itsUse === "left out" ? "" : NOT_NEEDED),
      { ariaLabel: label, className: itsUse.replace(" ", "-"), onchange: ({ target }) => {
        this.#opened.add(title);
        this.#again({ correction: { source: title, ...correction(target.value === NOT_NEEDED ? null : target.value) } });
      } });
    const tables = [...new Set([...Object.keys(fields), table ?? "orders"])].map((kind) => [kind, titleOfTable(kind)]);
    const row = ({ header, field, use: itsUse, samples }) => [header,
      cell(choose(`${title}, ${header}`, fields[table], field, itsUse, (chosen) => ({ table, header, field: chosen }))), cell(samples.join(" · "), "quiet")];
    const leftOut = columns.filter((column) => column.use === "left out").length;
    const used = columns.filter((column) => column.use === "used").length;
    const about = `${counted(rows, "row")}${isJoined ? ", joined to another sheet" : ""}`;
    const details = html("details", { open: leftOut > 0 || this.#opened.has(title) },
      html("summary", {}, `${used} of ${counted(columns.length, "column")} used${leftOut ? `, ${leftOut} left out` : ""}`),
      tableOf(["Column", "Is", "Holds"], columns.map(row)));
    return html("section", {},
      html("div", { className: "heading" }, html("h3", {}, title), html("p", {}, about),
        html("div", { className: "controls" }, choose(title, tables, table, use, (chosen) => ({ table: chosen })))),
      columns.length ? details : "");
  }
}

function changesIn({ table, added, removed, changed, lines }) {
  const counts = Object.entries({ new: added, gone: removed, changed }).filter(([, count]) => count);
  const more = added + removed + changed - lines.length;
  return html("details", {},
    html("summary", {}, html("b", {}, titleOfTable(table)), `: ${counts.map(([word, count]) => `${number(count)} ${word}`).join(", ")}`),
    html("ul", { className: "problems" }, ...lines.map((line) => html("li", {}, line)), more ? html("li", {}, `and ${number(more)} more`) : ""));
}

const importing = new Importing();
