<script lang="ts">
  import { t } from "../messages";
  import type { Sheet } from "./sheet.svelte";

  let { sheet }: { sheet: Sheet } = $props();
  const id = $props.id();

  const totals = $derived(
    sheet.head.columns
      .map((column, index) => ({ column, total: sheet.shown?.summary.totals[index] }))
      .filter(({ total }) => total),
  );
</script>

{#if totals.length > 0}
  <div class="totals" role="group" aria-labelledby={id}>
    <span {id} class="muted">{sheet.count === sheet.total ? t.totals : t.totalsOfFound}</span>
    {#each totals as { column, total }, index (index)}
      <span>{column}: <strong class="digits">{total}</strong></span>
    {/each}
  </div>
{/if}

<style>
  .totals {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-1) var(--space-5);
    padding: var(--space-2) var(--space-4);
    border-top: 1px solid var(--border);
    background: var(--surface-sunken);
  }
</style>
