// The chart on paper. The screen's canvas holds only the rows in view, so all are drawn again, a page at a time.

const PRINTED_WIDTH = 900;
const PRINTED_HEIGHT = 1200; // at most
const PRINTED_SHARPNESS = 2;

function printedCharts(onScreen) {
  const view = Object.assign(new GanttView(), onScreen, { width: PRINTED_WIDTH, job: null, hovered: null });
  view.showAll();
  const rowsAPage = Math.floor((PRINTED_HEIGHT - AXIS_HEIGHT) / view.rowHeight);
  const canvases = [];
  for (let first = 0; first < view.layout.rows.length; first += rowsAPage) {
    view.scrolled = first * view.rowHeight;
    view.height = AXIS_HEIGHT + Math.min(rowsAPage, view.layout.rows.length - first) * view.rowHeight;
    const canvas = html("canvas", { width: view.width * PRINTED_SHARPNESS, height: view.height * PRINTED_SHARPNESS });
    const pen = canvas.getContext("2d");
    pen.scale(PRINTED_SHARPNESS, PRINTED_SHARPNESS);
    paintGantt(pen, view);
    canvases.push(canvas);
  }
  return canvases;
}
