import type { Language } from "./bindings";
import { preferences } from "./preferences.svelte";

const ISO = /^(\d{4})(?:-(\d\d)(?:-(\d\d)(?:[T ](\d\d:\d\d)([\d:.]*)(Z|[+-]\d\d:\d\d)?)?)?)?$/;
const BYTE_UNITS = ["B", "KiB", "MiB", "GiB", "TiB"];

const warsaw = new Intl.DateTimeFormat("en-GB", {
  timeZone: "Europe/Warsaw",
  year: "numeric",
  month: "2-digit",
  day: "2-digit",
  hour: "2-digit",
  minute: "2-digit",
  hourCycle: "h23",
});

const numbers: Record<Language, Intl.NumberFormat> = {
  pl: new Intl.NumberFormat("pl", { maximumFractionDigits: 1 }),
  en: new Intl.NumberFormat("en", { maximumFractionDigits: 1 }),
};

/** `21.12.2026`. Text that is not an ISO date comes back unchanged. */
export function formatDate(iso: string): string {
  return wallClock(iso)?.date ?? iso;
}

/** `21.12.2026 14:05`, or the date alone. Exact midnight is how P1 and CDA write "no time". */
export function formatDateTime(iso: string): string {
  const clock = wallClock(iso);
  if (!clock) {
    return iso;
  }

  const seconds = ISO.exec(iso)?.[5] ?? "";
  const isMidnight = clock.time === "00:00" && !/[1-9]/.test(seconds);
  return clock.time && !isMidnight ? `${clock.date} ${clock.time}` : clock.date;
}

export function formatCount(count: number, language = preferences.language): string {
  return numbers[language].format(count);
}

/** `1,5 MiB`: binary units, as the program's limits are stated. */
export function formatBytes(bytes: number, language = preferences.language): string {
  let value = bytes;
  let unit = 0;
  while (Math.round(value) >= 1024 && unit < BYTE_UNITS.length - 1) {
    value /= 1024;
    unit += 1;
  }

  const rounded = value < 100 ? value : Math.round(value);
  return `${numbers[language].format(rounded)}\u00a0${BYTE_UNITS[unit] ?? ""}`;
}

/** A civil value never passes through `Date`, which would shift it by the computer's zone. */
function wallClock(iso: string): { date: string; time: string | undefined } | null {
  const match = ISO.exec(iso);
  if (!match) {
    return null;
  }

  const [, year, month, day, time, , zone] = match;
  if (!zone) {
    return { date: [day, month, year].filter(Boolean).join("."), time };
  }

  const instant = new Date(iso);
  if (Number.isNaN(instant.getTime())) {
    return null;
  }

  const parts = warsaw.formatToParts(instant);
  const pick = (...types: Intl.DateTimeFormatPartTypes[]) =>
    types.map((type) => parts.find((part) => part.type === type)?.value);
  return { date: pick("day", "month", "year").join("."), time: pick("hour", "minute").join(":") };
}
