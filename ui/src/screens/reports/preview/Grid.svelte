<script lang="ts">
  import ArrowDown from "@lucide/svelte/icons/arrow-down";
  import ArrowUp from "@lucide/svelte/icons/arrow-up";
  import { untrack } from "svelte";
  import VirtualList from "../../../components/VirtualList.svelte";
  import { t } from "../messages";
  import type { Sheet } from "./sheet.svelte";

  /** In pixels. */
  const SIZES = { row: 30, arrow: 16, padding: 10, narrowest: 48, widest: 380, gap: 12, edge: 16 };

  let { sheet }: { sheet: Sheet } = $props();
  let list = $state<{ reveal: (index: number) => void }>();
  let range = { start: 0, end: 0 };

  const ruler = document.createElement("canvas").getContext("2d");
  const { fontSize, fontFamily } = getComputedStyle(document.body);
  if (ruler) {
    ruler.font = `${fontSize} ${fontFamily}`;
  }

  /** In the table, digits and dashes are all as wide as a zero. */
  function measure(text: string): number {
    const tabular = text.slice(0, 100).replace(/[\d-]/g, "0");
    return Math.ceil((ruler?.measureText(tabular).width ?? SIZES.widest) * 1.03);
  }

  // Apart from the kinds, which come anew with every search: measuring text is slow.
  const sized = $derived(
    Array.from({ length: sheet.width }, (_, index) => {
      const written = sheet.head.columns[index] ?? "";
      const title = written === "" ? t.column(index + 1) : written;
      const cells = sheet.head.rows.map((row) => row[index] ?? "");
      const wanted = Math.max(measure(title) + SIZES.arrow, ...cells.map(measure)) + SIZES.padding;

      return { title, width: Math.min(SIZES.widest, Math.max(SIZES.narrowest, wanted)) };
    }),
  );
  const columns = $derived(
    sized.map((size, index) => ({
      ...size,
      number: sheet.shown?.summary.kinds[index] === "number",
    })),
  );
  const minWidth = $derived(
    columns.reduce((sum, { width }) => sum + width + SIZES.gap, 2 * SIZES.edge),
  );

  // The first answer has the order already on screen, so the reader keeps their place.
  let answered = untrack(() => sheet.query);

  $effect(() => {
    const query = sheet.shown?.query;
    untrack(() => {
      if (query && query !== answered) {
        list?.reveal(0);
      }

      answered = query ?? answered;
      sheet.fetchRange(range.start, range.end);
    });
  });

  function direction(column: number) {
    if (sheet.query.sort_by !== column) {
      return undefined;
    }

    return sheet.query.descending ? "descending" : "ascending";
  }

  /** Ascending, descending, then the file's own order again. */
  function sort(column: number) {
    const now = direction(column);
    sheet.ask({ sort_by: now === "descending" ? null : column, descending: now === "ascending" });
  }
</script>

<VirtualList
  bind:this={list}
  label={t.content}
  count={sheet.count}
  rowHeight={SIZES.row}
  {minWidth}
  onrange={(start: number, end: number) => {
    range = { start, end };
    sheet.fetchRange(start, end);
  }}
>
  {#snippet header()}
    {#each columns as { title, width, number }, index (index)}
      {@const sorted = direction(index)}
      <div role="columnheader" aria-sort={sorted} style:width="{width}px">
        <button
          type="button"
          class:number
          {title}
          onclick={() => {
            sort(index);
          }}
        >
          <span class="truncate">{title}</span>
          {#if sorted === "ascending"}<ArrowUp size={13} />{/if}
          {#if sorted === "descending"}<ArrowDown size={13} />{/if}
        </button>
      </div>
    {/each}
  {/snippet}
  {#snippet row(at: number)}
    {@const cells = sheet.row(at)}
    {#each columns as { width, number }, index (index)}
      {@const cell = cells ? cells[index] : "…"}
      <div role="cell" class="truncate" class:number title={cell} style:width="{width}px">
        {cell}
      </div>
    {/each}
  {/snippet}
</VirtualList>

<style>
  div {
    flex: none;
    padding-inline: var(--space-1);
  }
  /* Unlike a hidden overflow, this gives no cell a layer of its own. */
  [role="cell"] {
    overflow: clip;
  }
  .number {
    justify-content: end;
    text-align: end;
  }
  button {
    display: flex;
    align-items: center;
    gap: var(--space-1);
    width: 100%;
    height: 1.75rem;
    padding: 0;
    border: 0;
    outline-offset: -1px;
    background: none;
    color: inherit;
    font: inherit;
    cursor: pointer;
  }
  button:hover,
  [aria-sort] {
    color: var(--text);
  }
</style>
