const PESEL_LENGTH = 11;

const WEIGHTS = [1, 3, 7, 9, 1, 3, 7, 9, 1, 3];
/** Indexed by the month field divided by 20. */
const CENTURIES = [1900, 2000, 2100, 2200, 1800];

/** What can be told from a PESEL, whole or still being typed. */
export interface PeselReading {
  digits: string;
  /** ISO date, known from the sixth digit on. */
  birthDate: string | null;
  /** Known from the tenth digit on. */
  sex: "female" | "male" | null;
  /** Why the text cannot be a PESEL. */
  error: "empty" | "characters" | "length" | null;
  /** Why it is probably mistyped. Test patients and a few real people have such numbers. */
  doubt: "checkDigit" | "birthDate" | null;
}

export function readPesel(text: string): PeselReading {
  // Text pasted from a document brings typographic dashes and invisible marks.
  const digits = text.replace(/[\s\p{Pd}\p{Cf}]/gu, "");
  const unknown = { digits, birthDate: null, sex: null, doubt: null };
  if (digits === "") return { ...unknown, error: "empty" };
  if (!/^\d+$/.test(digits)) return { ...unknown, error: "characters" };
  if (digits.length > PESEL_LENGTH) return { ...unknown, error: "length" };

  const known = { digits, birthDate: birthDate(digits), sex: sex(digits) };
  if (digits.length < PESEL_LENGTH) return { ...known, error: "length", doubt: null };
  if (!checkDigitAgrees(digits)) return { ...known, error: null, doubt: "checkDigit" };
  return { ...known, error: null, doubt: known.birthDate ? null : "birthDate" };
}

function birthDate(digits: string): string | null {
  if (digits.length < 6) return null;
  const field = (start: number) => Number(digits.slice(start, start + 2));
  const year = (CENTURIES[Math.floor(field(2) / 20)] ?? 0) + field(0);
  const month = (field(2) % 20) - 1;
  const date = new Date(Date.UTC(year, month, field(4)));
  return date.getUTCMonth() === month ? date.toISOString().slice(0, 10) : null;
}

function sex(digits: string): PeselReading["sex"] {
  if (digits.length < 10) return null;
  return Number(digits[9]) % 2 === 0 ? "female" : "male";
}

function checkDigitAgrees(digits: string): boolean {
  const sum = WEIGHTS.reduce((total, weight, index) => total + weight * Number(digits[index]), 0);
  return (10 - (sum % 10)) % 10 === Number(digits[10]);
}
