import { invoke } from "@tauri-apps/api/core";

/** In per cent. */
export const ZOOM_LEVELS = [100, 110, 125, 150, 175, 200] as const;

export type Zoom = (typeof ZOOM_LEVELS)[number];

let shown: Zoom = 100;

/** The level that Ctrl with plus, minus or zero leads to; undefined for any other key. */
export function zoomAfter(event: KeyboardEvent, from: Zoom): Zoom | undefined {
  // Shift may be held, since most layouts need it for a plus. Ctrl+Alt is AltGr on Windows.
  if (!event.ctrlKey || event.altKey || event.metaKey) {
    return undefined;
  }

  if (event.key === "+" || event.key === "=") {
    return ZOOM_LEVELS.find((level) => level > from) ?? from;
  }

  if (event.key === "-") {
    return ZOOM_LEVELS.findLast((level) => level < from) ?? from;
  }

  return event.key === "0" ? 100 : undefined;
}

/** Sets the web view's own zoom. Tauri's wrapper for this would bring its whole window API along. */
export async function showAt(level: Zoom): Promise<void> {
  if (level === shown) {
    return;
  }

  shown = level;
  await invoke("plugin:webview|set_webview_zoom", { value: level / 100 });
}
