<script lang="ts">
  import type { Snippet } from "svelte";

  let { children, aside }: { children: Snippet; aside: Snippet } = $props();
</script>

<div class="sides">
  <div class="stack">{@render children()}</div>
  <div class="stack">{@render aside()}</div>
</div>

<style>
  .sides {
    display: grid;
    grid-template-columns: 5fr 3fr;
    align-items: start;
    gap: var(--space-4);
    max-width: 76rem;
  }
  @media (max-width: 52rem) {
    .sides {
      grid-template-columns: 1fr;
    }
  }
</style>
