// Fill the page.

if (data.left_out) showLeftOut(data.left_out);
showSummary();
const gantt = new Gantt();
if (orders.length) {
  const list = new OrderList(gantt);
  gantt.onHighlight = (job) => list.pick(job.order);
}
if (data.changes) showChanges(gantt);
if (data.load?.groups.length) showLoad(gantt);
if (orders.length && machines.length) showWorkLists(gantt);
showMachines();
if (helpers.length) showHelpers();
if (loads.length) showOvenLoads(gantt);
showHistory();
showRoutes((job) => gantt.reveal(job));
// The routes of a plant are not printed.
addEventListener("beforeprint", () => showAllBatches(orders.length ? "section:not(#routes, #work-list)" : "section"));
