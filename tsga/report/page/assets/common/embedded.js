// A report shows one plan, for good. The board has its own values for these two.

const data = JSON.parse(find("#data").textContent);
const whileShown = {}; // the options of listeners on the window
