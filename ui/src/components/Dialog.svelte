<script lang="ts">
  import X from "@lucide/svelte/icons/x";
  import type { Snippet } from "svelte";
  import Button from "./Button.svelte";
  import { t } from "./messages";

  interface Props {
    open: boolean;
    title: string;
    wide?: boolean;
    /** Asks a question: a screen reader reads the content out at once. */
    alert?: boolean;
    /** Called when the user leaves by Escape or the close button. */
    ondismiss?: () => void;
    children: Snippet;
    actions?: Snippet;
  }

  let {
    open = $bindable(),
    title,
    wide = false,
    alert = false,
    ondismiss,
    children,
    actions,
  }: Props = $props();
  const id = $props.id();

  function show(dialog: HTMLDialogElement) {
    const opener = document.activeElement;
    dialog.showModal();

    return () => {
      // A dialog that leaves the page does not hand the focus back by itself.
      queueMicrotask(() => {
        if (opener instanceof HTMLElement && document.activeElement === document.body) {
          opener.focus();
        }
      });
    };
  }

  function dismiss() {
    open = false;
    ondismiss?.();
  }
</script>

{#if open}
  <dialog
    class:wide
    role={alert ? "alertdialog" : undefined}
    aria-labelledby="{id}-title"
    aria-describedby={alert ? `${id}-body` : undefined}
    onclose={dismiss}
    {@attach show}
  >
    <h2 id="{id}-title">{title}</h2>
    <div id="{id}-body" class="body stack">{@render children()}</div>
    {#if actions}<div class="actions cluster">{@render actions()}</div>{/if}
    <!-- Last, so that the first field or action gets the focus. -->
    <span class="close">
      <Button variant="quiet" small icon={X} label={t.close} onclick={dismiss} />
    </span>
  </dialog>
{/if}

<style>
  dialog {
    width: 30rem;
    max-width: calc(100vw - 2rem);
    max-height: calc(100vh - 2rem);
    padding: 0;
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    background: var(--surface);
    color: inherit;
    box-shadow: var(--shadow-raised);
  }
  dialog[open] {
    display: flex;
    flex-direction: column;
  }
  dialog::backdrop {
    background: var(--backdrop);
  }
  .wide {
    width: 56rem;
  }
  h2 {
    padding: var(--space-4) 3rem var(--space-1) var(--space-5);
  }
  .body {
    position: relative;
    padding: var(--space-2) var(--space-5) var(--space-5);
    overflow: auto;
    scroll-padding-block: var(--space-2);
  }
  .actions {
    justify-content: flex-end;
    padding: var(--space-3) var(--space-5);
    border-top: 1px solid var(--border);
    background: var(--canvas);
  }
  .close {
    position: absolute;
    top: var(--space-3);
    right: var(--space-3);
  }
  /* Zoomed in, the title gives up its room, and arrows scroll the text from any button. */
  @media (max-height: 32rem) {
    dialog {
      scroll-padding-block: var(--space-2) 4.25rem;
    }
    .body {
      flex: none;
      overflow: visible;
    }
    .actions {
      position: sticky;
      bottom: 0;
    }
  }
</style>
