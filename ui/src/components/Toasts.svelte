<script lang="ts">
  import { toasts } from "../lib/toasts.svelte";
  import Toast from "./Toast.svelte";
</script>

<div class="stack tight screen-only" aria-live="polite">
  {#each toasts.shown as toast (toast.id)}<Toast {toast} />{/each}
</div>

<style>
  div {
    position: fixed;
    right: var(--space-4);
    bottom: var(--space-4);
    z-index: 10;
    width: min(26rem, 100vw - 2rem);
  }
  /* Zoomed in, a page's last buttons lie in that corner and cannot be scrolled clear of it. */
  @media (max-height: 32rem) {
    div {
      top: var(--space-2);
      bottom: auto;
    }
    /* A pile would cover the page, so only the newest shows. */
    div > :global(:not(:last-child)) {
      display: none;
    }
  }
</style>
