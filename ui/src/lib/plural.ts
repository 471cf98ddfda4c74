import { formatCount } from "./format";

const polish = new Intl.PluralRules("pl");
const english = new Intl.PluralRules("en");

/** "1 plik", "2 pliki", "5 plików". */
export function pluralPl(count: number, one: string, few: string, many: string): string {
  const forms: Partial<Record<Intl.LDMLPluralRule, string>> = { one, few };
  return `${formatCount(count, "pl")} ${forms[polish.select(count)] ?? many}`;
}

/** "1 file", "2 files". */
export function pluralEn(count: number, one: string, other: string): string {
  return `${formatCount(count, "en")} ${english.select(count) === "one" ? one : other}`;
}
