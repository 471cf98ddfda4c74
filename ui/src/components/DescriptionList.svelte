<script lang="ts">
  import type { Snippet } from "svelte";

  interface Item {
    term: string;
    /** An item without a value is left out. */
    value: string | Snippet | null | undefined;
    /** For OIDs, hashes and paths. */
    code?: boolean;
  }

  let { items }: { items: readonly Item[] } = $props();
</script>

<dl>
  {#each items as { term, value, code }, index (index)}
    {#if value}
      <dt class="muted">{term}</dt>
      <dd>
        {#if typeof value !== "string"}{@render value()}{:else if code}<code>
            {value}
          </code>{:else}{value}{/if}
      </dd>
    {/if}
  {/each}
</dl>

<style>
  dl {
    display: grid;
    grid-template-columns: fit-content(40%) minmax(0, 1fr);
    align-items: baseline;
    gap: 0.375rem var(--space-5);
  }
  dd {
    overflow-wrap: anywhere;
  }
</style>
