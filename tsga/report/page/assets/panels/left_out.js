// What of the input is not in the plan. It heads the page.

const LEFT_OUT_SHOWN = 5;

function showLeftOut({ headline, entries, remedy }) {
  const [section, list] = [find("#left-out"), find("#left-out ul")];
  find("#left-out h2").textContent = `${headline} Left out:`;
  find("#left-out p").append(...remedy.split("`").map((text, at) => (at % 2 ? html("code", {}, text) : text)));
  const item = (entry) => html("li", {}, entry);
  list.append(...entries.slice(0, LEFT_OUT_SHOWN).map(item));
  const [rest, more] = [entries.slice(LEFT_OUT_SHOWN), find("#left-out .more")];
  Object.assign(more, { hidden: !rest.length, textContent: `Show ${number(rest.length)} more` });
  more.onclick = () => {
    for (const entry of rest) list.append(item(entry));
    more.hidden = true;
  };
  section.hidden = false;
}
