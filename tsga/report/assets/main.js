// Fill the page.

showSummary();
const gantt = new Gantt();
showMachines();
showHistory();
showRoutes((job) => gantt.reveal(job));
