import { onDestroy } from "svelte";
import { events, type Happened, type PickedFile } from "./bindings";
import { screenVisibility } from "./visibility";

/** Hears the backend's events for as long as the calling component lives. */
export function onHappened(handle: (event: Happened) => void): void {
  subscribe(events.happened, handle);
}

/** Hears files dropped on the window while the calling component's screen is in front. */
export function onFilesDropped(handle: (files: PickedFile[]) => void): void {
  const isVisible = screenVisibility();
  subscribe(events.filesDropped, (files: PickedFile[]) => {
    if (isVisible()) {
      handle(files);
    }
  });
}

interface Source<T> {
  listen: (callback: (event: { payload: T }) => void) => Promise<() => void>;
}

function subscribe<T>(source: Source<T>, handle: (payload: T) => void): void {
  let alive = true;
  const listening = source.listen(({ payload }) => {
    if (alive) {
      handle(payload);
    }
  });

  onDestroy(() => {
    alive = false;
    void listening.then((stop) => stop());
  });
}
