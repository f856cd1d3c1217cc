// What a replan changed: the value, the orders' completions, and the steps that moved.

function showChanges(gantt) {
  const { changes } = data;
  const byName = new Map(jobs.map((job) => [job.name, job]));
  const name = (text) => html("th", { scope: "row" },
    byName.has(text) ? jobLink(byName.get(text), () => gantt.reveal(byName.get(text))) : text);
  const moment = (time, className) => cell(time === null ? "" : momentText(time), className);
  const tone = { "became late": "late", "became on time": "good" };

  const orderRow = ({ job, change, completion_before: before, completion, late_by: lateBy }) =>
    html("tr", {}, name(job), cell(change, tone[change]), moment(before, "was"), moment(completion),
      cell(lateBy ? spanText(lateBy) : "", "number late"));
  const stepRow = (step) => {
    const how = {
      route: `route ${step.route_before} → ${step.route}`,
      machine: `${step.machine_before} → ${step.machine}`,
      operator: `${step.operator_before ?? "nobody"} → ${step.operator ?? "nobody"}`,
      order: `reordered on ${step.machine}`,
    };
    return html("tr", {}, name(step.job), cell(step.operation), cell(how[step.change]),
      moment(step.start_before, "was"), moment(step.start));
  };

  const history = data.tally.finished_late ? `, ${number(data.tally.finished_late)} of them finished` : "";
  find("#changes").hidden = false;
  find("#changes .heading p").textContent = [
    `${verdict.objective} ${valueText(changes.value_before)} → ${valueText(changes.value)}`,
    jobsByDue.size && `late orders ${number(changes.late_before)} → ${number(changes.late)}${history}`,
    `${counted(changes.changed, "step")} changed`,
  ].filter(Boolean).join(" · ");
  fillTable("#changed-orders", changes.orders, orderRow);
  fillTable("#changed-steps", changes.steps, stepRow);
  find("#changed-orders").hidden = !changes.orders.length;
  find("#changed-steps").hidden = !changes.steps.length;
}
