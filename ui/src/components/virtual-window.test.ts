import { expect, test } from "vitest";
import { mostDrawn, rowWindow } from "./virtual-window";

test.each([100, 1_000_000, 50_000_000])("the last of %i rows ends at the bottom", (count) => {
  const { start, end, offset, height } = rowWindow(count, 32, 500, Infinity);
  expect(end).toBe(count);
  expect(end - start).toBeLessThan(40);
  expect(offset + (end - start) * 32).toBeCloseTo(height);
});

test("a list that shrinks while scrolled still shows its rows", () => {
  expect(rowWindow(3, 32, 500, 9000)).toMatchObject({ start: 0, end: 3, offset: 0 });
});

test("no two rows that are drawn share a place in the pool", () => {
  for (let scrollTop = 0; scrollTop < 400; scrollTop += 7) {
    const { start, end } = rowWindow(1_000_000, 30, 505, scrollTop);
    expect(end - start).toBeLessThanOrEqual(mostDrawn(30, 505));
  }
});
