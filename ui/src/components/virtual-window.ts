/** Well under what web views can lay out, even zoomed on a dense screen. */
const TALLEST_ELEMENT = 4_000_000;
const OVERSCAN_ROWS = 2;

export interface RowWindow {
  /** The height of the element that is scrolled. */
  height: number;
  /** Pixels of rows to one pixel of scrolling: above 1 when the rows would not fit an element. */
  ratio: number;
  /** The rows to draw, `end` excluded. */
  start: number;
  end: number;
  /** Where row `start` goes in the scrolled element. */
  offset: number;
}

export function mostDrawn(rowHeight: number, viewport: number): number {
  return Math.ceil(Math.max(0, viewport) / rowHeight) + 2 * OVERSCAN_ROWS + 2;
}

export function rowWindow(
  count: number,
  rowHeight: number,
  viewport: number,
  scrollTop: number,
): RowWindow {
  const total = count * rowHeight;
  const height = Math.min(total, TALLEST_ELEMENT);
  const ratio = total > height ? (total - viewport) / (height - viewport) : 1;
  const scrolled = Math.max(0, Math.min(scrollTop, height - viewport));
  const top = scrolled * ratio;
  const start = Math.max(0, Math.floor(top / rowHeight) - OVERSCAN_ROWS);
  const end = Math.min(count, Math.ceil((top + viewport) / rowHeight) + OVERSCAN_ROWS);

  return { height, ratio, start, end, offset: scrolled + start * rowHeight - top };
}
