<script lang="ts">
  import X from "@lucide/svelte/icons/x";
  import { toasts, type Toast } from "../lib/toasts.svelte";
  import Button from "./Button.svelte";
  import { t } from "./messages";
  import { TONE_ICONS } from "./tone";

  const SHOWN_MS = 6000;

  let { toast }: { toast: Toast } = $props();
  let element: HTMLElement;
  const Glyph = $derived(TONE_ICONS[toast.tone]);

  $effect(() => {
    // What offers an action or reports trouble waits to be closed.
    if (toast.action || toast.tone === "warning" || toast.tone === "danger") {
      return;
    }

    const timer = setInterval(() => {
      if (!element.matches(":hover, :focus-within")) {
        toasts.dismiss(toast.id);
      }
    }, SHOWN_MS);

    return () => clearInterval(timer);
  });

  function act() {
    toast.action?.run();
    toasts.dismiss(toast.id);
  }
</script>

<div bind:this={element} data-tone={toast.tone}>
  <span><Glyph size={18} /></span>
  <p>{toast.message}</p>
  {#if toast.action}<Button variant="quiet" small onclick={act}>{toast.action.label}</Button>{/if}
  <Button variant="quiet" small icon={X} label={t.close} onclick={() => toasts.dismiss(toast.id)} />
</div>

<style>
  div {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    padding: var(--space-2) var(--space-2) var(--space-2) var(--space-3);
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    background: var(--surface);
    box-shadow: var(--shadow-raised);
  }
  span {
    display: flex;
    color: var(--tone);
  }
  p {
    flex: 1;
    min-width: 0;
  }
</style>
