// Fields and dialogs. A moment's value is always spelt as in the tables.

const button = (text, onclick, className = "") => html("button", { type: "button", className, onclick: attempting(onclick) }, text);
const option = (value, text = value) => html("option", { value }, text);
const labelled = (label, control) => html("label", { className: "field" }, html("span", {}, label), control);
const textField = (label, name, value = "", more = {}) => labelled(label, html("input", { name, value, autocomplete: "off", ...more }));

/** Choices are values, or [value, text]. */
function menu(choices, value, more = {}) {
  const select = html("select", more, ...choices.map((choice) => (Array.isArray(choice) ? option(...choice) : option(choice))));
  if (value !== undefined) select.value = value;
  return select;
}
const menuField = (label, name, choices, value) => labelled(label, menu(choices, value, { name }));

function momentField(label, name, value, isDated, more = {}) {
  const dated = { type: "datetime-local", step: /:\d\d:\d\d$/.test(value) ? 1 : 60 };
  return textField(label, name, isDated ? value.replace(" ", "T") : value, { ...(isDated && dated), ...more });
}

function valuesIn(form) {
  const named = [...form.elements].filter((control) => control.name && !control.disabled);
  return Object.fromEntries(named.map(({ name, type, value }) => [name, type === "datetime-local" ? value.replace("T", " ") : value.trim()]));
}

function onSubmit(form, work) {
  form.onsubmit = attempting(async (event) => {
    event.preventDefault();
    if (form.ariaBusy === "true") return;
    form.ariaBusy = true;
    await Promise.resolve(work(valuesIn(form))).finally(() => (form.ariaBusy = false));
  });
}

/** Resolves when it closes. It stays open, with the cause, if `work` is refused. */
function inDialog(title, fields, action, work) {
  const dialog = find("#dialog");
  const refusal = html("p", { className: "late", role: "alert" });
  const form = html("form", {}, html("h2", { id: "dialog-title" }, title), html("div", { className: "fields" }, ...fields), refusal,
    html("div", { className: "actions" }, html("button", { className: "primary" }, action), button("Cancel", () => dialog.close())));
  onSubmit(form, (values) =>
    work(values).then(() => dialog.close(), (error) => {
      if (!(error instanceof Refused)) throw error;
      refusal.textContent = error.message;
    }));
  dialog.replaceChildren(form);
  dialog.showModal();
  return new Promise((done) => dialog.addEventListener("close", done, { once: true }));
}

/** "Mon 4 Jan 07:00" for a moment of the tables. */
function shownMoment(text) {
  if (!/^\d{4}-\d\d-\d\d/.test(text)) return text;
  const [weekday, day, month] = new Date(text.slice(0, 10)).toUTCString().split(/,? /);
  return `${weekday} ${Number(day)} ${month} ${text.slice(11, 16)}`.trim();
}

function tableOf(headers, rows) {
  const head = html("thead", {}, html("tr", {}, ...headers.map((text) => html("th", {}, text))));
  const body = html("tbody", {}, ...rows.map((cells) => html("tr", {}, ...cells.map((each) => (each instanceof Node ? each : cell(each))))));
  return html("div", { className: "scrolling" }, html("table", { className: "lines" }, head, body));
}

/** A line of a list: what it is, a note on it, and its buttons. */
const entry = (title, note, ...buttons) =>
  html("li", {}, html("div", {}, html("b", {}, title), html("p", {}, note)), html("div", { className: "actions" }, ...buttons));

const capitalised = (text) => text[0].toUpperCase() + text.slice(1);
const summaryText = ({ objective, value_text: value, late }) => `${counted(late, "late order")} · ${objective} ${value}`;
