// Fill the page.

showSummary();
const gantt = new Gantt();
if (orders.length) {
  const list = new OrderList(gantt);
  gantt.onHighlight = (job) => list.pick(job.order);
}
if (data.changes) showChanges(gantt);
if (DATED && machines.length) {
  showLoad(gantt);
  showWorkList(gantt);
}
showMachines();
showHistory();
showRoutes((job) => gantt.reveal(job));
