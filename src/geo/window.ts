/** A rectangle of a grid's pixels. Rows run north to south. */
export interface Window {
  left: number;
  top: number;
  columns: number;
  rows: number;
}

export interface Pixel {
  column: number;
  row: number;
}

export const EMPTY_WINDOW: Window = { left: 0, top: 0, columns: 0, rows: 0 };

/** Right and bottom are exclusive. */
export function windowBetween(left: number, top: number, right: number, bottom: number): Window {
  return right > left && bottom > top ? { left, top, columns: right - left, rows: bottom - top } : EMPTY_WINDOW;
}

/** Only the four numbers of something that has more. */
export function windowOf({ left, top, columns, rows }: Window): Window {
  return { left, top, columns, rows };
}

export function pixelCount(window: Window): number {
  return window.columns * window.rows;
}

export function intersection(a: Window, b: Window): Window {
  return windowBetween(
    Math.max(a.left, b.left),
    Math.max(a.top, b.top),
    Math.min(a.left + a.columns, b.left + b.columns),
    Math.min(a.top + a.rows, b.top + b.rows),
  );
}

export function overlap(a: Window, b: Window): boolean {
  return pixelCount(intersection(a, b)) > 0;
}

export function enclosingWindow(windows: Iterable<Window>): Window {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const window of windows) {
    if (pixelCount(window) === 0) continue;
    left = Math.min(left, window.left);
    top = Math.min(top, window.top);
    right = Math.max(right, window.left + window.columns);
    bottom = Math.max(bottom, window.top + window.rows);
  }
  return windowBetween(left, top, right, bottom);
}

/** The pixels that hold the given fractional pixel coordinates. */
export function windowOverPoints(points: readonly Pixel[]): Window {
  const finite = points.filter(({ column, row }) => Number.isFinite(column + row));
  return enclosingWindow(finite.map(windowOfPixel));
}

export function windowOfPixel({ column, row }: Pixel): Window {
  return { left: Math.floor(column), top: Math.floor(row), columns: 1, rows: 1 };
}

export function contains(window: Window, column: number, row: number): boolean {
  const { left, top, columns, rows } = window;
  return column >= left && column < left + columns && row >= top && row < top + rows;
}

/** Where a grid pixel lies in an array that covers the window. */
export function indexIn(window: Window, column: number, row: number): number {
  return (row - window.top) * window.columns + column - window.left;
}

export function pixelAt(window: Window, index: number): Pixel {
  return { column: window.left + (index % window.columns), row: window.top + Math.floor(index / window.columns) };
}

/** Visits the rows that two windows share, with the index at which the shared part starts in each. */
export function forEachSharedRow(
  a: Window,
  b: Window,
  visit: (indexInA: number, indexInB: number, length: number) => void,
): void {
  const { left, top, columns, rows } = intersection(a, b);
  for (let row = top; row < top + rows; row++) visit(indexIn(a, left, row), indexIn(b, left, row), columns);
}
