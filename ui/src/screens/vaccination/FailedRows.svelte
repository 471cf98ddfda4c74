<script lang="ts">
  import Button from "../../components/Button.svelte";
  import Table from "../../components/Table.svelte";
  import type { FailedRow } from "../../lib/bindings";
  import { t } from "./messages";

  /** An outage can fail ten thousand rows, which are not worth drawing at once. */
  const STEP = 200;

  let { label, rows }: { label: string; rows: FailedRow[] } = $props();
  let shown = $state(STEP);
</script>

<div class="rows">
  <Table {label}>
    <thead>
      <tr>
        <th class="number">{t.row}</th>
        <th>{t.rowId}</th>
        <th>{t.reason}</th>
        <th>{t.code}</th>
      </tr>
    </thead>
    <tbody>
      {#each rows.slice(0, shown) as { row, id, error }, index (index)}
        <tr>
          <td class="number">{row}</td>
          <td class="id">{id || t.emptyCell}</td>
          <td>
            <p>{error.message}</p>
            <p class="muted small">{error.remedy}</p>
            {#if error.detail}<p class="muted small"><q>{error.detail}</q></p>{/if}
          </td>
          <td class="code muted small">{error.code}</td>
        </tr>
      {/each}
    </tbody>
  </Table>
  {#if rows.length > shown}
    <Button variant="quiet" onclick={() => (shown += STEP)}>
      {t.showMore(rows.length - shown)}
    </Button>
  {/if}
</div>

<style>
  .rows {
    display: flex;
    flex: 1 1 0;
    flex-direction: column;
    min-height: 12rem;
    contain: size;
  }
  td {
    padding-block: var(--space-2);
    vertical-align: baseline;
  }
  .id {
    max-width: 12rem;
    overflow-wrap: break-word;
  }
  .code {
    white-space: nowrap;
  }
</style>
