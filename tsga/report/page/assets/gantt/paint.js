// Draw the Gantt chart, back to front, and only the rows in view.

const CHART_FONT = `12px ${pageStyle.fontFamily}`;

function paintGantt(pen, view) {
  pen.font = CHART_FONT;
  pen.textBaseline = "middle";
  view.layout.widestName ??= view.layout.rows.reduce((widest, row) => Math.max(widest, pen.measureText(row.name).width), 0);
  view.labelWidth = Math.ceil(Math.min(view.layout.widestName + 20, view.width / 4, 240));
  const axis = axisOf(view);
  paintRows(pen, view);
  paintClosedTime(pen, view);
  paintGrid(pen, view, axis);
  paintDowntime(pen, view);

  pen.save();
  pen.beginPath();
  pen.rect(view.labelWidth - 4, AXIS_HEIGHT, view.plotWidth + 8, view.height);
  pen.clip();
  for (const row of view.visibleRows()) {
    paintBars(pen, view, view.layout.rows[row].bookings);
    if (view.layout === BY_JOB) paintJobMarks(pen, view, jobRows[row]);
  }
  if (view.showsCritical) paintChain(pen, view, criticalPath, view.job ? MUTED : INK, view.job ? 1 : 2);
  if (view.job) paintChain(pen, view, view.job.bookings, ACCENT, 2);
  if (view.hovered !== null) paintChain(pen, view, [view.hovered], ACCENT, 3);
  view.paintOver(pen);
  pen.restore();

  paintAxis(pen, view, axis);
  paintDueMarks(pen, view);
  if (data.now) paintMoment(pen, view, data.now, "Now", ACCENT);
  if (view.job && view.job.due !== null) paintMoment(pen, view, view.job.due, "Due", view.job.late ? LATE : INK);
}

function paintRows(pen, view) {
  for (const row of view.visibleRows()) {
    const owner = view.layout.rows[row];
    pen.fillStyle = row % 2 || closures.length ? PAPER : WASH; // stripes would pass for closed time
    pen.fillRect(0, view.y(row), view.width, view.rowHeight);
    if (closures.length) {
      pen.fillStyle = RULE;
      pen.fillRect(0, view.y(row), view.labelWidth + view.plotWidth, 1);
    }
    pen.fillStyle = owner === view.job ? ACCENT : owner.late ? LATE : owner.bookings.length && !owner.isFurtherLane ? INK : MUTED;
    pen.fillText(shortened(pen, owner.name, view.labelWidth - 16), 6, view.y(row + 0.5));
  }
}
