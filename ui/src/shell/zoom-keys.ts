import { preferences } from "../lib/preferences.svelte";
import { zoomAfter } from "../lib/zoom";

/** Zooming works on every screen, and over a dialog. */
export function listenForZoomKeys(): void {
  window.addEventListener("keydown", (event) => {
    const level = zoomAfter(event, preferences.zoom);
    if (!level) {
      return;
    }

    event.preventDefault();
    preferences.zoom = level;
  });
}
