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
</style>
