<script lang="ts">
  import ArrowDown from "@lucide/svelte/icons/arrow-down";
  import ArrowUp from "@lucide/svelte/icons/arrow-up";
  import ChevronLeft from "@lucide/svelte/icons/chevron-left";
  import ChevronRight from "@lucide/svelte/icons/chevron-right";
  import Button from "../../components/Button.svelte";
  import Table from "../../components/Table.svelte";
  import type { PresentedTable } from "../../lib/bindings";
  import { formatCount } from "../../lib/format";
  import { t } from "./messages";
  import type { Opening } from "./opening";
  import Row from "./Row.svelte";
  import { filterRows, sortRows, type Order } from "./rows";

  const PAGE = 50;

  interface Props {
    table: PresentedTable;
    query?: string;
    /** Inside a row, whose button has already counted it. */
    nested?: boolean;
    onopen: (opening: Opening) => void;
  }

  let { table, query = "", nested = false, onopen }: Props = $props();

  let order = $state.raw<Order>();
  // A page belongs to one search and one order; another starts from the top.
  let turned = $state.raw<{ page: number; query: string; order: Order | undefined }>();

  const rows = $derived(sortRows(filterRows(table.rows, query), order));
  const page = $derived(turned?.query === query && turned.order === order ? turned.page : 0);
  const pages = $derived(Math.ceil(rows.length / PAGE));
  const hasButtons = $derived(
    table.rows.some(({ links, more }) => links.length + more.tables.length + more.documents.length),
  );

  function sortBy(column: number) {
    const isAscending = order?.column === column && order.direction === "ascending";
    order = { column, direction: isAscending ? "descending" : "ascending" };
  }

  function turn(by: number) {
    turned = { page: Math.max(0, Math.min(pages - 1, page + by)), query, order };
  }
</script>

{#if !nested || pages > 1}
  <div class="count cluster small digits">
    <p class="muted" role="status">
      {rows.length === table.rows.length
        ? t.entries(rows.length)
        : t.matching(formatCount(rows.length), formatCount(table.rows.length))}
    </p>
    {#if pages > 1}
      <Button
        variant="quiet"
        small
        icon={ChevronLeft}
        label={t.previous}
        onclick={() => turn(-1)}
      />
      <span role="status">{t.page(page + 1, pages)}</span>
      <Button variant="quiet" small icon={ChevronRight} label={t.next} onclick={() => turn(1)} />
    {/if}
  </div>
{/if}
{#if rows.length > 0}
  <Table label={table.title}>
    <thead>
      <tr>
        {#each table.columns as label, column (column)}
          {@const direction = order?.column === column ? order.direction : undefined}
          <th scope="col" aria-sort={direction}>
            <button type="button" onclick={() => sortBy(column)}>
              {label || t.value}
              <span class="arrow" class:idle={!direction}>
                {#if direction === "descending"}<ArrowDown size={13} />{:else}
                  <ArrowUp size={13} />
                {/if}
              </span>
            </button>
          </th>
        {/each}
        {#if hasButtons}<th scope="col" class="buttons">
            <span class="visually-hidden">{t.actions}</span>
          </th>{/if}
      </tr>
    </thead>
    <tbody>
      {#each rows.slice(page * PAGE, (page + 1) * PAGE) as row (row)}
        <Row {row} columns={table.columns.length} {hasButtons} {onopen} />
      {/each}
    </tbody>
  </Table>
{/if}

<style>
  .count {
    min-height: 2rem;
    padding: 0 var(--space-4);
    border-top: 1px solid var(--border);
  }
  .count p {
    flex: 1;
  }
  th button {
    display: flex;
    align-items: center;
    gap: var(--space-1);
    min-height: 1.5rem;
    padding: 0;
    border: 0;
    background: none;
    cursor: pointer;
  }
  /* It stays above the buttons, or another column's name would seem to be theirs. */
  @media (width > 52rem) {
    .buttons {
      right: 0;
    }
  }
  .arrow {
    display: flex;
  }
  button:not(:hover, :focus-visible) .idle {
    visibility: hidden;
  }
</style>
