// Requests to the board's routes, and telling the planner when one is refused.

const NO_ANSWER = "The board does not answer. If it was closed, start it again and open the address that it prints.";
const TOAST_MILLISECONDS = 6000;

class Refused extends Error {
  constructor(status, problems) {
    super(problems.slice(0, 5).join("\n"));
    this.status = status;
  }
}

/** With a body it is a POST. */
async function request(path, body) {
  const post = body && { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(body) };
  const response = await fetch(`/api/${path}`, post).catch(() => Promise.reject(new Refused(0, [NO_ANSWER])));
  const answer = await response.json();
  if (!response.ok) throw new Refused(response.status, answer.problems);
  return answer;
}

let toastTimer = 0;

/** A refusal stays until it is dismissed or something else is said. */
function tell(text, { isRefusal = false } = {}) {
  const toast = find("#toast");
  clearTimeout(toastTimer);
  Object.assign(toast, { hidden: !text, className: isRefusal ? "refusal" : "" });
  toast.querySelector("p").textContent = text;
  if (!isRefusal) toastTimer = setTimeout(() => (toast.hidden = true), TOAST_MILLISECONDS);
}
find("#toast button").onclick = () => tell("");

/** For an event's handler: whatever the board refuses is shown. */
const attempting = (work) => async (...values) => {
  try {
    return await work(...values);
  } catch (error) {
    if (!(error instanceof Refused)) throw error;
    tell(error.message, { isRefusal: true });
  }
};
