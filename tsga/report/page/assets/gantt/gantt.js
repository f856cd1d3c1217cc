// The Gantt chart's controls, and keeping the canvas in step with the view.

const MOST_SUGGESTIONS = 2000;

class Gantt {
  view = new GanttView();
  canvas = find("#chart");
  scroller = find("#scroller");
  onHighlight = () => {};
  #pen = this.canvas.getContext("2d");
  #search = find("#find-job");
  #frame = 0;

  constructor() {
    for (const [name, layout] of Object.entries(LAYOUTS)) {
      if (layout.rows.length) find(`#by-${name}`).onclick = () => this.#arrange(layout);
      else find(`#by-${name}`).remove();
    }
    find("#fold").parentElement.hidden = !FOLDED.folds.length;
    find("#fold").onchange = ({ target }) => this.move(() => this.view.fold(target.checked));
    find("#show-critical").checked = this.view.showsCritical;
    find("#show-critical").onchange = ({ target }) => {
      this.view.showsCritical = target.checked;
      this.#select(this.view.job);
    };
    find("#job-names").append(...jobs.slice(0, MOST_SUGGESTIONS).map((job) => html("option", { value: job.name })));
    this.#search.oninput = () => {
      const text = this.#search.value.trim();
      const matches = text ? jobsMatching(text) : [];
      this.#select(matches.find((job) => job.name.length === text.length) ?? matches[0] ?? null);
      if (DATED && this.view.job) this.view.bringIntoView(bookings.start[this.view.job.bookings[0]]);
      this.#scrollToJob();
    };
    this.scroller.onscroll = () => this.move(() => {});
    new ResizeObserver(() => this.#redraw()).observe(this.scroller);
    listenToGestures(this);
    onWindow("beforeprint", () => find("#printed-chart").replaceChildren(...printedCharts(this.view)));
    onWindow("afterprint", () => find("#printed-chart").replaceChildren());
    this.view.showOpening();
    this.#arrange(BY_MACHINE);
    this.#select(null);
  }

  /** Makes a change that moves the bars from under the pointer. */
  move(change) {
    change();
    this.hover(null);
    this.#redraw();
  }

  /** `pointer` is an event on the canvas, or null. */
  hover(pointer) {
    const [x, y] = pointer ? [pointer.offsetX, pointer.offsetY] : [-Infinity, Infinity];
    const booking = this.view.bookingAt(x, y);
    showTooltip(cardAt(this.view, booking, x, y), pointer);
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
    const first = Math.min(bookings.start[job.bookings[0]], job.late ? job.due : Infinity);
    const margin = Math.max((job.completion - first) / 8, 2 * HOUR);
    this.revealTimes(...(DATED ? [first - margin, job.completion + margin] : [data.begin, END]));
    this.highlight(job);
    this.#scrollToJob();
  }

  revealTimes(first, last) {
    this.move(() => this.view.showTimes(first, last));
    find("#gantt").scrollIntoView({ block: "nearest" });
  }

  #select(job) {
    this.view.job = job;
    if (job) this.onHighlight(job);
    find("#selection").replaceChildren(...this.#caption(job));
    this.#redraw();
  }

  #caption(job) {
    if (job) {
      const [start, end] = [bookings.start[job.bookings[0]], bookings.end[job.bookings.at(-1)]];
      const work = `working ${workText(job.chosen.work)}, waiting ${spanText(Math.abs(end - start - job.chosen.work))}`;
      const due = job.due === null ? "" : ` · ${latenessText(job)}`;
      return [html("b", {}, job.name), ` · route ${job.chosen.name} · ${rangeText(start, end)} · ${work}${due}`];
    }
    if (this.#search.value.trim()) return ["No job has that name."];
    if (!this.view.showsCritical) return ["Click a bar to follow its job."];
    const length = counted(criticalPath.length, "operation");
    const meaning = `Critical path, ${length}: each starts as soon as the one before allows`;
    return [html("span", { className: "critical-key" }), meaning];
  }

  #arrange(layout) {
    this.view.layout = layout;
    for (const [name, each] of Object.entries(LAYOUTS)) find(`#by-${name}`)?.setAttribute("aria-pressed", each === layout);
    find("#chart-legend").replaceChildren(...legendOf(this.view));
    find("#all-rows").style.height = `${this.view.fullHeight}px`;
    this.scroller.scrollTop = 0;
    this.#scrollToJob();
    this.#redraw();
  }

  #scrollToJob() {
    const { job, layout, rowHeight } = this.view;
    const row = job?.bookings.map(layout.rowOf).find((each) => each !== undefined);
    if (row !== undefined) this.scroller.scrollTop = row * rowHeight - this.scroller.clientHeight / 2;
  }

  #redraw() {
    this.#frame ||= requestAnimationFrame(() => {
      this.#frame = 0;
      if (!this.canvas.isConnected || !this.scroller.clientWidth) return;
      this.#measure();
      paintGantt(this.#pen, this.view);
      const rounded = (time) => Number(time.toFixed(clamp(Math.ceil(2 - Math.log10(this.view.span)), 0, 6)));
      const whole = this.view.span >= this.view.scale.length;
      const range = whole ? [data.begin, data.makespan] : this.view.times.map(DATED ? Number : rounded);
      find("#range").textContent = `showing ${rangeText(...range)} ${DATED ? "" : data.clock.unit ?? ""}`;
    });
  }

  #measure() {
    const { view, canvas, scroller } = this;
    view.width = scroller.clientWidth;
    view.height = scroller.clientHeight;
    view.scrolled = scroller.scrollTop;
    canvas.style.height = `${view.height}px`;
    const [width, height] = [view.width, view.height].map((size) => Math.round(size * devicePixelRatio));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    this.#pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    this.#pen.clearRect(0, 0, view.width, view.height);
  }
}
