import type { Language } from "./bindings";

const LANGUAGES: Language[] = ["pl", "en"];
const THEMES = ["system", "light", "dark"] as const;

export type Theme = (typeof THEMES)[number];

/** The window's language and theme. They are needed before anyone signs in. */
class Preferences {
  language = $state<Language>("pl");
  theme = $state<Theme>("system");

  /** Loads the last choice, then keeps the page and the stored choice in step with this object. */
  restore(): void {
    this.language = recall("language", LANGUAGES) ?? this.language;
    this.theme = recall("theme", THEMES) ?? this.theme;
    $effect.root(() => {
      $effect(() => {
        document.documentElement.lang = this.language;
        document.documentElement.dataset.theme = this.theme;
        remember("language", this.language);
        remember("theme", this.theme);
      });
    });
  }
}

export const preferences = new Preferences();

function recall<T extends string>(key: string, allowed: readonly T[]): T | undefined {
  try {
    return allowed.find((value) => value === localStorage.getItem(key));
  } catch {
    return undefined;
  }
}

function remember(key: string, value: string): void {
  try {
    localStorage.setItem(key, value);
  } catch {
    // Without storage the choice still holds until the window closes.
  }
}
