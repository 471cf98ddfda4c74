<script lang="ts">
  import type { Snippet } from "svelte";

  /** What is asked for stands on the left, and what comes of it on the right. */
  let { request, children }: { request: Snippet; children: Snippet } = $props();
</script>

<div class="workspace">
  <div class="stack">{@render request()}</div>
  <div class="stack">{@render children()}</div>
</div>

<style>
  .workspace {
    display: grid;
    flex: 1;
    grid-template-columns: 20rem minmax(0, 1fr);
    gap: var(--space-4);
  }
  @media (max-width: 52rem) {
    .workspace {
      grid-template-rows: auto 1fr;
      grid-template-columns: minmax(0, 1fr);
    }
  }
</style>
