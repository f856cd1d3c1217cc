// Lists to print, files to download, and the earlier plans.

const PLANS_A_BATCH = 20;
let plansListedAt = null;

function reopen(plan) {
  board.reopened = plan;
  goTo("plan");
}

async function goBackTo({ plan }) {
  await board.edit({ type: "restore", plan });
  reopen(null);
}

async function showHandOut() {
  const plan = board.reopened ?? board.scenario.plan;
  const shown = planScreen.isUpToDate && !board.state.search ? planScreen.shown : null;
  const isStale = !board.reopened && board.scenario.is_edited;
  Object.assign(find("#hand-out-note"), {
    className: isStale ? "caution" : "",
    textContent: !plan ? "There is no plan to hand out yet."
      : `The lists and the schedule are those of plan ${plan.plan}${isStale ? ", which lacks your latest edits" : ""}.`,
  });
  for (const [id, print] of [["machines", shown?.printMachines], ["operators", shown?.printOperators]]) {
    Object.assign(find(`#print-${id}`), { disabled: !print, onclick: print || null });
  }
  for (const format of ["xlsx", "csv"]) Object.assign(find(`#schedule-${format}`), { hidden: !plan, href: `/api/plans/${plan?.plan}/schedule.${format}` });
  find("#plant-xlsx").href = `/api/${board.path}/plant.xlsx`;
  find("#afresh").disabled = !board.scenario.plan || Boolean(board.state.search);

  const listedAt = `${board.state.last_plan?.plan} ${board.scenario.plan?.plan}`;
  if (listedAt === plansListedAt) return;
  plansListedAt = listedAt;
  const plans = await request("plans");
  const list = find("#earlier-plans ul");
  list.replaceChildren(plans.length ? "" : html("li", { className: "quiet" }, "None yet."));
  appendInBatches(list, find("#earlier-plans .more"), plans, PLANS_A_BATCH, planEntry);
}

function planEntry(plan) {
  const isCurrent = plan.plan === board.scenario.plan?.plan;
  const made = `Made ${shownMoment(plan.at)}`;
  const note = plan.summary ? `${made}, for ${plan.summary.now} · ${summaryText(plan.summary)}` : `${made} · ${plan.outcome} before it had a schedule`;
  return entry(`Plan ${plan.plan} · ${plan.scenario_name}${isCurrent ? " · in use" : ""}`, note,
    plan.summary && !isCurrent ? button("Reopen", () => reopen(plan)) : "");
}

find("#afresh").onclick = attempting(() => board.plan({ afresh: true }).then(() => goTo("plan")));
