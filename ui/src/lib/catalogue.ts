import { preferences } from "./preferences.svelte";

/**
 * Joins an area's Polish and English messages. English must have the same shape, and reading a
 * message follows the current language reactively.
 */
export function catalogue<T extends object>(pl: T, en: NoInfer<T>): Readonly<T> {
  const translations = { pl, en };
  return new Proxy(pl, {
    get: (_, key) => translations[preferences.language][key as keyof T],
  });
}
