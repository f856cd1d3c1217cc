// The bar at the top: the screens, the scenario, undo, and the search.

const SCREENS = ["plan", "data", "import", "morning", "ask", "hand-out"];

/** The one that is showing. */
function screenName() {
  const named = SCREENS.find((name) => location.hash === `#/${name}`) ?? "plan";
  if (named === "import") return importing.preview ? named : "data";
  return board.isEmpty && named !== "data" ? "welcome" : named;
}

function goTo(name) {
  if (location.hash !== `#/${name}`) history.pushState(null, "", `#/${name}`);
  board.changed();
}

function showBar() {
  const { name, scenarios, undo, redo, search } = board.state;
  const screen = screenName();
  document.title = `${name} · planning board`;
  find("#board-name").textContent = name;
  for (const each of document.querySelectorAll(".screen")) each.hidden = ![screen, `${screen}-screen`].includes(each.id);
  for (const link of document.querySelectorAll("nav a")) {
    link.ariaCurrent = link.hash === `#/${screen === "import" ? "data" : screen}` ? "page" : null;
  }
  const choice = find("#scenario");
  const names = JSON.stringify(scenarios.map(({ id, name: its }) => [id, id === MAIN ? its : `What-if: ${its}`]));
  if (choice.dataset.names !== names) choice.replaceChildren(...JSON.parse(names).map((pair) => option(...pair)));
  Object.assign(choice, { hidden: scenarios.length < 2, value: board.scenarioId }).dataset.names = names;
  find("#bar").classList.toggle("what-if", board.scenarioId !== MAIN);
  Object.assign(find("#undo"), { disabled: !undo, title: undo ? `Undo: ${undo}` : "" });
  Object.assign(find("#redo"), { disabled: !redo, title: redo ? `Redo: ${redo}` : "" });
  Object.assign(find("#go"), {
    textContent: search ? "Stop" : board.scenario.plan ? "Replan" : "Plan",
    disabled: search ? search.is_stopping : board.isEmpty,
    title: search ? "Stop, and keep the best plan so far" : "",
  });
  const progress = Object.assign(find("#search-progress"), { hidden: !search });
  if (search?.elapsed) progress.value = search.elapsed / search.seconds;
  else progress.removeAttribute("value");
  const [text, tone] = statusOf(board.scenario, search);
  if (find("#status").textContent !== text) Object.assign(find("#status"), { textContent: text, className: tone ?? "" });
}

function statusOf({ plan, is_edited: isEdited }, search) {
  if (search?.is_stopping) return ["Stopping. The best plan so far is kept."];
  if (search?.elapsed === null) return ["Getting the search ready. After an installation that takes a few minutes, once."];
  if (search) {
    const other = board.state.scenarios.find(({ id }) => id === search.scenario && id !== board.scenarioId);
    return [`Planning${other ? ` ${other.name}` : ""}, for up to ${number(search.seconds)} s. Stop keeps the best so far.`];
  }
  if (board.isEmpty) return ["The board is empty."];
  if (board.errors.length) return [`The data has ${counted(board.errors.length, "error")}, which Data shows.`, "late"];
  if (!plan) return ["Not planned yet."];
  if (isEdited) return [`Edited since plan ${plan.plan}. Replan to see the effect.`, "caution"];
  return [`Plan ${plan.plan} · ${summaryText(plan.summary)}`];
}

async function takeBack(type) {
  const label = board.state[type];
  if (!label) return;
  await board.edit({ type });
  tell(`${type === "undo" ? "Undone" : "Redone"}: ${label}.`);
}

find("#scenario").onchange = ({ target }) => board.switchTo(target.value);
find("#undo").onclick = attempting(() => takeBack("undo"));
find("#redo").onclick = attempting(() => takeBack("redo"));
find("#go").onclick = attempting(async () => {
  const { search } = board.state;
  if (search) return request(`plans/${search.plan}/stop`, {}).then(() => board.poll());
  await board.plan();
  goTo("plan");
});
find("#load-example").onclick = attempting(() => board.edit({ type: "example" }).then(() => goTo("plan")));
addEventListener("hashchange", () => board.changed());
addEventListener("keydown", attempting((event) => {
  const key = (event.ctrlKey || event.metaKey) && event.key.toLowerCase();
  if (!["z", "y"].includes(key) || event.target.closest("input, dialog")) return;
  event.preventDefault();
  return takeBack(key === "y" || event.shiftKey ? "redo" : "undo");
}));
