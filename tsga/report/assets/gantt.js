// The Gantt chart's controls, and keeping the canvas in step with the view.

const MOST_SUGGESTIONS = 2000;

class Gantt {
  view = new GanttView();
  canvas = find("#chart");
  scroller = find("#scroller");
  #pen = this.canvas.getContext("2d");
  #search = find("#find-job");
  #frame = 0;

  constructor() {
    find("#by-machine").onclick = () => this.#arrange(BY_MACHINE);
    find("#by-job").onclick = () => this.#arrange(BY_JOB);
    find("#show-critical").onchange = ({ target }) => {
      this.view.showsCritical = target.checked;
      this.#select(this.view.job);
    };
    find("#job-names").append(...jobs.slice(0, MOST_SUGGESTIONS).map((job) => html("option", { value: job.name })));
    this.#search.oninput = () => {
      const text = this.#search.value.trim();
      const matches = text ? jobsMatching(text) : [];
      this.#select(matches.find((job) => job.name.length === text.length) ?? matches[0] ?? null);
      this.#scrollToJob();
    };
    this.scroller.onscroll = () => this.move(() => {});
    new ResizeObserver(() => this.#redraw()).observe(this.scroller);
    listenToGestures(this);
    this.#arrange(BY_MACHINE);
    this.#select(null);
  }

  /** Makes a change that moves the bars from under the pointer. */
  move(change) {
    change();
    this.hover(null);
    this.#redraw();
  }

  hover(booking, pointer) {
    showTooltip(booking, pointer);
    this.canvas.classList.toggle("pointing", booking !== null);
    if (booking !== this.view.hovered) this.#redraw();
    this.view.hovered = booking;
  }

  highlight(job) {
    this.#search.value = job?.name ?? "";
    this.#select(job);
  }

  /** Highlights a job that was picked elsewhere on the page. */
  reveal(job) {
    this.view.show(0, HORIZON);
    this.highlight(job);
    this.#scrollToJob();
    find("#gantt").scrollIntoView({ block: "nearest" });
  }

  #select(job) {
    this.view.job = job;
    find("#selection").replaceChildren(...this.#caption(job));
    this.#redraw();
  }

  #caption(job) {
    if (job) {
      const [start, end] = [bookings.start[job.bookings[0]], bookings.end[job.bookings.at(-1)]];
      const work = `working ${number(job.chosen.work)}, waiting ${number(Math.abs(end - start - job.chosen.work))}`;
      return [html("b", {}, job.name), ` · route ${job.chosen.name} · ${number(start)} to ${number(end)} · ${work}`];
    }
    if (this.#search.value.trim()) return ["No job has that name."];
    if (!this.view.showsCritical) return ["Click a bar to follow its job."];
    const meaning = `Critical path, ${counted(criticalPath.length, "operation")}: a delay to any delays the end`;
    return [html("span", { className: "critical-key" }), meaning];
  }

  #arrange(layout) {
    this.view.layout = layout;
    find("#by-machine").setAttribute("aria-pressed", layout === BY_MACHINE);
    find("#by-job").setAttribute("aria-pressed", layout === BY_JOB);
    find("#all-rows").style.height = `${this.view.fullHeight}px`;
    this.scroller.scrollTop = 0;
    this.#scrollToJob();
    this.#redraw();
  }

  #scrollToJob() {
    const { job, layout, rowHeight } = this.view;
    if (job) this.scroller.scrollTop = layout.rowOf[job.bookings[0]] * rowHeight - this.scroller.clientHeight / 2;
  }

  #redraw() {
    this.#frame ||= requestAnimationFrame(() => {
      this.#frame = 0;
      this.#measure();
      paintGantt(this.#pen, this.view);
      const { from, span } = this.view;
      const rounded = (time) => number(Number(time.toFixed(clamp(Math.ceil(2 - Math.log10(span)), 0, 6))));
      const range = span < HORIZON ? `${rounded(from)} to ${rounded(from + span)}` : `0 to ${number(verdict.makespan)}`;
      find("#range").textContent = `showing ${range}`;
    });
  }

  #measure() {
    const { view, canvas, scroller } = this;
    view.width = scroller.clientWidth;
    view.height = scroller.clientHeight;
    view.scrolled = scroller.scrollTop;
    canvas.style.height = `${view.height}px`;
    canvas.width = Math.round(view.width * devicePixelRatio);
    canvas.height = Math.round(view.height * devicePixelRatio);
    this.#pen.scale(devicePixelRatio, devicePixelRatio);
    this.#pen.font = CHART_FONT;
    view.layout.widestName ??= view.layout.rows.reduce(
      (widest, row) => Math.max(widest, this.#pen.measureText(row.name).width), 0);
    view.labelWidth = Math.ceil(Math.min(view.layout.widestName + 20, view.width / 4, 240));
  }
}
