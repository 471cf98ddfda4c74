import { FOLDED_LETTERS } from "./bindings";

const foldedLetters: Partial<Record<string, string>> = FOLDED_LETTERS;

/** The text in lower case and without accents, by the core's table. */
export function fold(text: string): string {
  return text.toLowerCase().replace(/\P{ASCII}/gu, (letter) => foldedLetters[letter] ?? letter);
}

/** Whether every word of the query occurs in the text, in any order, ignoring case and accents. */
export function matches(text: string, query: string): boolean {
  const folded = fold(text);
  return fold(query)
    .split(/\s+/)
    .every((word) => folded.includes(word));
}
