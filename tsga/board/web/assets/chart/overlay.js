// What the board draws over the chart: what moved, edits that are not planned yet, and the step in hand.

const movedSteps = (data.changes?.steps ?? []).flatMap((step) =>
  step.change === "route" ? jobsByName.get(step.job)?.bookings ?? [] : bookingOf(step) ?? []);

class Overlay {
  picked = null; // a booking
  lifted = null; // {booking, row, start}
  marking = null; // {row, from, to}

  constructor(view) {
    this.view = view;
    view.paintOver = (pen) => this.#paint(pen);
  }

  /** [{booking, row, start}] for each pin that the plan does not have yet. */
  get newPins() {
    const { layout } = this.view;
    return host.marks().pins.flatMap((pin) => {
      const booking = bookingOf(pin);
      if (booking === null) return [];
      const { machine, start } = stepOf(booking);
      const name = layout === BY_MACHINE ? pin.machine : layout === LAYOUTS.operator ? pin.operator : null;
      const row = name ? layout.rows.findIndex((each) => machineNameIn(each) === name) : layout.rowOf(booking);
      const isPlanned = machine === pin.machine && start === pin.start && detailsOf(booking).state === "pinned";
      return isPlanned || !(row >= 0) ? [] : [{ booking, row, start: timeIn(pin.start) }];
    });
  }

  /** Where the step is now meant to be. */
  placeOf(booking) {
    const planned = { booking, row: this.view.layout.rowOf(booking), start: bookings.start[booking] };
    return this.newPins.find((pin) => pin.booking === booking) ?? planned;
  }

  bookingAt(x, y) {
    const isUnder = ([left, top, width, height]) => x >= left && x <= left + width && y >= top && y <= top + height;
    return this.newPins.find((pin) => isUnder(this.#box(pin)))?.booking ?? this.view.bookingAt(x, y);
  }

  #box({ booking, row, start }) {
    const { view } = this;
    const margin = Math.round(view.rowHeight / 7);
    const width = Math.max(4, (workOf(booking) / view.span) * view.plotWidth);
    return [view.x(start), view.y(row) + margin, width, view.rowHeight - 2 * margin];
  }

  #paint(pen) {
    const { view } = this;
    this.#paintNewDowntime(pen);
    for (const booking of movedSteps.filter((each) => view.layout.rowOf(each) !== undefined)) {
      const [x, y] = boxOf(view, booking);
      if (x > view.labelWidth - 8) paintShape(pen, ACCENT, x, y, [[0, 0], [8, 0], [0, 8]]);
    }
    for (const pin of this.newPins) this.#paintGhost(pen, pin);
    if (this.picked !== null && this.placeOf(this.picked).row !== undefined) {
      const pin = this.newPins.find(({ booking }) => booking === this.picked);
      this.#outline(pen, pin ? this.#box(pin) : boxOf(view, this.picked), INK);
    }
    if (this.lifted) this.#paintGhost(pen, this.lifted, momentText(this.lifted.start));
    if (this.marking) this.#paintDown(pen, this.marking.row, ...[this.marking.from, this.marking.to].sort((a, b) => a - b));
  }

  #paintGhost(pen, place, caption) {
    const { view } = this;
    const box = this.#box(place);
    if (view.layout.rowOf(place.booking) !== undefined) {
      Object.assign(pen, { fillStyle: PAPER, globalAlpha: 0.7 }).fillRect(...boxOf(view, place.booking));
      pen.globalAlpha = 1;
    }
    for (const fillStyle of [view.layout.kindOf(place.booking).fill, FROZEN_STRIPES]) {
      Object.assign(pen, { fillStyle }).fillRect(...box);
    }
    this.#outline(pen, box, ACCENT);
    pen.fillStyle = LABEL_INK;
    paintLabel(pen, view, place.booking, box);
    if (!caption) return;
    const width = pen.measureText(caption).width + 10;
    const [x, y] = [Math.min(box[0], view.width - width - RIGHT_MARGIN), box[1] + (place.row ? -19 : box[3] + 2)];
    Object.assign(pen, { fillStyle: ACCENT }).fillRect(x, y, width, 17);
    Object.assign(pen, { fillStyle: PAPER }).fillText(caption, x + 5, y + 9);
  }

  #outline(pen, box, strokeStyle) {
    Object.assign(pen, { strokeStyle, lineWidth: 2.5 }).strokeRect(...box);
  }

  #paintNewDowntime(pen) {
    const [first, last] = this.view.times;
    for (const { names, ...texts } of host.marks().downtime) {
      const [start, end] = [timeIn(texts.start), timeIn(texts.end)];
      for (const row of start < last && end > first ? this.view.visibleRows() : []) {
        const owner = this.view.layout.rows[row];
        const isPlanned = downtimeIn(owner).some((known) => cellAt(known.start) === texts.start && cellAt(known.end) === texts.end);
        if (!isPlanned && owner.downtime && (names?.includes(owner.name) ?? true)) this.#paintDown(pen, row, start, end);
      }
    }
  }

  #paintDown(pen, row, start, end) {
    const { view } = this;
    const box = [view.edge(start), view.y(row), Math.max(NARROWEST_DOWNTIME, view.edge(end) - view.edge(start)), view.rowHeight];
    Object.assign(pen, { fillStyle: DOWN_GROUND, globalAlpha: 0.6 }).fillRect(...box);
    Object.assign(pen, { fillStyle: DOWN_STRIPES, globalAlpha: 1 }).fillRect(...box);
  }
}
