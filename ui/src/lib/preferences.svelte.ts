import type { Language } from "./bindings";
import { showAt, type Zoom, ZOOM_LEVELS } from "./zoom";

const LANGUAGES: Language[] = ["pl", "en"];
const THEMES = ["system", "light", "dark"] as const;

export type Theme = (typeof THEMES)[number];

/** The window's language, theme and zoom. They are needed before anyone signs in. */
class Preferences {
  language = $state<Language>("pl");
  theme = $state<Theme>("system");
  zoom = $state<Zoom>(100);

  /** Loads the last choice, then keeps the page and the stored choice in step with this object. */
  restore(): void {
    this.language = recall("language", LANGUAGES) ?? this.language;
    this.theme = recall("theme", THEMES) ?? this.theme;
    this.zoom = recall("zoom", ZOOM_LEVELS) ?? this.zoom;

    $effect.root(() => {
      $effect(() => {
        document.documentElement.lang = this.language;
        document.documentElement.dataset.theme = this.theme;
        remember("language", this.language);
        remember("theme", this.theme);
      });

      $effect(() => {
        void showAt(this.zoom);
        remember("zoom", String(this.zoom));
      });
    });
  }
}

export const preferences = new Preferences();

function recall<T extends string | number>(key: string, allowed: readonly T[]): T | undefined {
  try {
    return allowed.find((value) => String(value) === localStorage.getItem(key));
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
