<script lang="ts">
  import Button from "../../../components/Button.svelte";
  import Table from "../../../components/Table.svelte";
  import type { BulkRow } from "../../../lib/bindings";
  import { t } from "./messages";
  import { isSuperseded } from "./row-states";

  interface Props {
    label: string;
    rows: BulkRow[];
    titles: ReadonlyMap<string, string> | undefined;
  }

  /** A list may have ten thousand rows. */
  const STEP = 100;

  let { label, rows, titles }: Props = $props();
  let limit = $state(STEP);
</script>

<div class="frame">
  <Table {label}>
    <thead>
      <tr><th class="number">{t.row}</th><th>{t.document}</th><th>{t.result}</th></tr>
    </thead>
    <tbody>
      {#each rows.slice(0, limit) as item (item.row)}
        {@const { row, unique_id, done, error } = item}
        <tr>
          <td class="number">{row}</td>
          <td class="document">{titles?.get(unique_id) ?? unique_id}</td>
          <td>
            {#if error && isSuperseded(item)}
              <span class="muted">{error.message} ({error.code})</span>
            {:else if error}
              <p>{error.message}</p>
              <p class="muted small">{error.remedy} ({error.code})</p>
              {#if error.detail}<q class="muted small">{error.detail}</q>{/if}
            {:else}
              <span class:muted={!done}>{done ? t.rowDone : t.rowWaiting}</span>
            {/if}
          </td>
        </tr>
      {/each}
    </tbody>
  </Table>
  {#if rows.length > limit}
    <Button variant="quiet" onclick={() => (limit += STEP)}>
      {t.showMore(rows.length - limit)}
    </Button>
  {/if}
</div>

<style>
  .frame {
    display: grid;
    grid-template-rows: minmax(0, 1fr) auto;
    max-height: 22rem;
    overflow: clip;
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
  .number {
    width: 5rem;
  }
  .document {
    width: 38%;
    overflow-wrap: anywhere;
  }
  td {
    padding-block: var(--space-2);
    vertical-align: baseline;
  }
</style>
