// Build elements. Strings only ever become text nodes, so a name cannot be markup.

const find = (selector) => document.querySelector(selector);

function html(tag, { style, ...properties }, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  Object.assign(element.style, style);
  element.append(...children);
  return element;
}

function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

const swatch = (background) => html("span", { className: "swatch", style: { background } });

/** Appends a batch of the items now, and another whenever `button` is pressed. */
function appendInBatches(parent, button, items, batch, build) {
  let shown = 0;
  button.onclick = () => {
    for (const item of items.slice(shown, (shown += batch))) parent.append(build(item));
    button.hidden = shown >= items.length;
    button.textContent = `Show more (${number(items.length - shown)} left)`;
  };
  button.onclick();
}

/** Presses the buttons for more until none is left. A batch may bring buttons of its own. */
function showAllBatches(within) {
  for (let button; (button = find(`${within} .more:not([hidden])`)); ) button.onclick();
}

const cell = (text, className = "") => html("td", { className }, text);
const terms = (rows) =>
  Object.entries(rows).flatMap(([label, text]) => (text ? [html("dt", {}, label), html("dd", {}, text)] : []));

/** Fills the table of a `.scrolling` box, in place of what it held. */
function fillTable(box, items, build, batch = 200) {
  const body = find(`${box} tbody`);
  body.replaceChildren();
  appendInBatches(body, find(`${box} .more`), items, batch, build);
}
