// Overruling the plan with the keyboard: Enter picks a step, lifts it and drops it.

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const LONG_STRIDE = 8; // steps of time, with Shift

function listenToKeys(overruling) {
  const { gantt, view, overlay } = overruling;

  function follow({ row, start }) {
    view.bringIntoView(start);
    const top = row * view.rowHeight;
    const room = gantt.scroller.clientHeight - AXIS_HEIGHT - view.rowHeight;
    gantt.scroller.scrollTop = clamp(gantt.scroller.scrollTop, top - room, top);
    overruling.redraw();
  }

  function pick(booking) {
    if (booking === undefined) return;
    overruling.pick(booking);
    follow(overlay.placeOf(booking));
  }

  function firstStep() {
    const candidates = view.job?.bookings ?? [...view.visibleRows()].flatMap((row) => view.layout.rows[row].bookings);
    const free = candidates.filter((booking) => !hasBegun(booking) && view.layout.rowOf(booking) !== undefined);
    return free.find((booking) => bookings.start[booking] >= view.times[0]) ?? free[0];
  }

  function neighbour([across, down]) {
    const { rows, rowOf } = view.layout;
    const [row, start] = [rowOf(overlay.picked), bookings.start[overlay.picked]];
    if (across) return rows[row].bookings[rows[row].bookings.indexOf(overlay.picked) + across];
    const next = (down > 0 ? rows.slice(row + 1) : rows.slice(0, row).reverse()).find((each) => each.bookings.length);
    const distance = (booking) => Math.abs(bookings.start[booking] - start);
    return next?.bookings.reduce((best, booking) => (distance(booking) < distance(best) ? booking : best));
  }

  function shift([across, down], stride) {
    const { booking, row, start } = overlay.lifted;
    const to = overruling.rowFor(booking, row + down);
    const position = view.scale.position(start) + across * stride * snapStep(view, 8);
    const time = across ? snapped(view, view.layout.rows[to], view.scale.time(position)) : start;
    overlay.lifted = { booking, row: to, start: time };
    host.say(`${view.layout.rows[to].name}, ${momentText(time)}. Enter pins it there, Escape puts it back.`);
    follow(overlay.lifted);
  }

  /** Whether the key was one of these. */
  function handle({ key, shiftKey }) {
    const hasPick = overlay.picked !== null && view.layout.rowOf(overlay.picked) !== undefined;
    if (key === "Escape" && (overlay.lifted || overruling.isMarking)) {
      overruling.setMarking(false);
      overruling.cancel();
    } else if (key === "Enter" || key === " ") {
      if (overruling.isMarking) overruling.markDown(hasPick ? view.layout.rowOf(overlay.picked) : 0, data.now);
      else if (overlay.lifted) overruling.drop();
      else if (!hasPick) pick(firstStep());
      else if (!hasBegun(overlay.picked)) {
        overlay.lifted = overlay.placeOf(overlay.picked);
        shift([0, 0], 0);
      }
    } else if (key in ARROWS && overlay.lifted) shift(ARROWS[key], shiftKey ? LONG_STRIDE : 1);
    else if (key in ARROWS && hasPick) pick(neighbour(ARROWS[key]));
    else if ((key === "Delete" || key === "Backspace") && hasPick) host.unpin(stepOf(overlay.picked));
    else {
      if (key === "Escape") overruling.pick(null);
      return false;
    }
    return true;
  }

  gantt.scroller.addEventListener("keydown", (event) => {
    if (!host.canEdit() || event.ctrlKey || event.metaKey || event.altKey || !handle(event)) return;
    event.preventDefault();
    event.stopPropagation();
  }, { capture: true });
}
