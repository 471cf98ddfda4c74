<script lang="ts">
  import DescriptionList from "../../components/DescriptionList.svelte";
  import type { Presented } from "../../lib/bindings";
  import { t } from "./messages";
  import PrintedContents from "./PrintedContents.svelte";

  /** More do not fit across a page, so each cell then carries its own label. */
  const MOST_COLUMNS = 6;

  let { contents }: { contents: Presented } = $props();
</script>

<DescriptionList items={contents.fields.map(([term, value]) => ({ term, value }))} />
{#each contents.tables as { title, columns, rows }, at (at)}
  {@const fits = columns.length <= MOST_COLUMNS}
  <table>
    <caption>{title}: {t.entries(rows.length)}</caption>
    {#if fits}
      <thead>
        <tr>
          {#each columns as label, column (column)}<th>{label}</th>{/each}
        </tr>
      </thead>
    {/if}
    <tbody>
      {#each rows as { cells, more }, index (index)}
        <tr>
          {#if fits}
            {#each { length: columns.length }, column (column)}<td>{cells[column]}</td>{/each}
          {:else}
            <td>
              {#each columns as label, column (column)}
                {#if cells[column]}
                  <span class="cell"><span class="muted">{label}:</span> {cells[column]}</span>
                {/if}
              {/each}
            </td>
          {/if}
        </tr>
        {#if more.tables.some((table) => table.rows.length > 0)}
          <tr>
            <td class="nested" colspan={fits ? columns.length : 1}>
              <PrintedContents contents={more} />
            </td>
          </tr>
        {/if}
      {/each}
    </tbody>
  </table>
{/each}

<style>
  /* Fixed, so that no word can push a column off the paper. */
  table {
    width: 100%;
    margin-block: var(--space-2);
    border-collapse: collapse;
    table-layout: fixed;
    font-size: var(--text-sm);
  }
  caption {
    font-weight: 600;
  }
  caption,
  th,
  td {
    padding: 0.125rem var(--space-2) 0.125rem 0;
    text-align: start;
    vertical-align: top;
  }
  th,
  td {
    border-bottom: 1px solid var(--border);
  }
  .cell {
    display: inline-block;
    max-width: 100%;
    margin-right: var(--space-4);
  }
  .nested {
    padding-left: var(--space-5);
  }
</style>
