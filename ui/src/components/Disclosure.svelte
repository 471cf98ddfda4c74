<script lang="ts">
  import ChevronRight from "@lucide/svelte/icons/chevron-right";
  import type { Snippet } from "svelte";

  let {
    summary,
    open = $bindable(false),
    children,
  }: { summary: string; open?: boolean; children: Snippet } = $props();
</script>

<details bind:open>
  <summary><ChevronRight size={16} />{summary}</summary>
  {#if open}<div class="stack tight">{@render children()}</div>{/if}
</details>

<style>
  summary {
    display: flex;
    align-items: center;
    gap: var(--space-1);
    width: fit-content;
    min-height: 1.5rem;
    border-radius: var(--radius);
    color: var(--accent);
    font-weight: 500;
    list-style: none;
    cursor: pointer;
  }
  summary::-webkit-details-marker {
    display: none;
  }
  summary:hover {
    text-decoration: underline;
  }
  [open] > summary :global(svg) {
    transform: rotate(90deg);
  }
  div {
    margin: var(--space-1) 0 0 0.4375rem;
    padding: var(--space-1) 0 var(--space-1) var(--space-3);
    border-left: 2px solid var(--border);
  }
</style>
