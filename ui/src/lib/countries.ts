import codes from "i18n-iso-countries/codes.json";
import { preferences } from "./preferences.svelte";

const regions = new Map(codes.map(([alpha2 = "", , numeric]) => [Number(numeric), alpha2]));
const names = {
  pl: new Intl.DisplayNames("pl", { type: "region" }),
  en: new Intl.DisplayNames("en", { type: "region" }),
};

/** The name for an ISO 3166 numeric code, or the code itself when it is unknown. */
export function countryName(code: number): string {
  const region = regions.get(code);
  return (region && names[preferences.language].of(region)) ?? String(code);
}

/** Every country, in the current language's alphabetical order. */
export function countryOptions(): { value: number; label: string }[] {
  const collator = new Intl.Collator(preferences.language);
  return [...regions.keys()]
    .map((value) => ({ value, label: countryName(value) }))
    .sort((a, b) => collator.compare(a.label, b.label));
}
