import { expect, test } from "vitest";
import { formatBytes, formatCount, formatDate, formatDateTime } from "./format";

test.each([
  ["2026-12-21", "21.12.2026"],
  ["2026-12", "12.2026"],
  ["2014-09-06T00:00:00", "06.09.2014"],
  ["2026-12-21T14:05:59", "21.12.2026 14:05"],
  ["2026-03-29T02:30:00", "29.03.2026 02:30"],
])("the civil value %s is not shifted", (iso, shown) => {
  expect(formatDateTime(iso)).toBe(shown);
});

test.each([
  ["2026-12-21T13:05:00Z", "21.12.2026 14:05"],
  ["2026-07-01T12:05:00.123456789Z", "01.07.2026 14:05"],
  ["2026-12-31T23:00:00Z", "01.01.2027"],
  ["2026-12-31T23:00:07Z", "01.01.2027 00:00"],
  ["2026-12-21T08:05:00-05:00", "21.12.2026 14:05"],
])("the instant %s is shown in Warsaw time", (iso, shown) => {
  expect(formatDateTime(iso)).toBe(shown);
  expect(formatDate(iso)).toBe(shown.slice(0, 10));
});

test.each(["", "wczoraj", "2026-13-45T10:00:00Z"])("unreadable %j is shown as it came", (text) => {
  expect(formatDateTime(text)).toBe(text);
});

test.each([
  [0, "0 B"],
  [1023, "1023 B"],
  [1536, "1,5 KiB"],
  [2 ** 20 - 1, "1 MiB"],
  [8 * 2 ** 30, "8 GiB"],
])("%i bytes read %s", (bytes, shown) => {
  expect(formatBytes(bytes)).toBe(shown.replace(" ", "\u00a0"));
});

test("counts are grouped as the language groups them", () => {
  expect(formatCount(1_000_000, "pl")).toBe("1\u00a0000\u00a0000");
  expect(formatCount(1_000_000, "en")).toBe("1,000,000");
});
