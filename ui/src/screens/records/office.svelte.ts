import { untrack } from "svelte";
import { commands, screenVisibility } from "../../lib/backend";
import type { RecordsOffice } from "../../lib/bindings";
import { Remote } from "../../lib/remote.svelte";

/** Read whenever the screen comes to the front, since an administrator may have changed it. */
export function followOffice(): Remote<RecordsOffice> {
  const office = new Remote(commands.recordsOffice);
  const isVisible = screenVisibility();

  $effect(() => {
    if (isVisible()) {
      void untrack(office.load);
    }
  });

  return office;
}
