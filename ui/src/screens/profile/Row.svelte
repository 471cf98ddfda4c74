<script lang="ts">
  import ChevronDown from "@lucide/svelte/icons/chevron-down";
  import ChevronRight from "@lucide/svelte/icons/chevron-right";
  import { SvelteSet } from "svelte/reactivity";
  import Button from "../../components/Button.svelte";
  import type { PresentedRow, PresentedTable } from "../../lib/bindings";
  import { formatCount } from "../../lib/format";
  import { t } from "./messages";
  import type { Opening } from "./opening";
  import Rows from "./Rows.svelte";
  import { getProfileContext } from "./context";

  /** Characters beyond which a cell is given room, or it would wrap at every word. */
  const LONG = 24;

  interface Props {
    row: PresentedRow;
    columns: number;
    /** Whether the table has a last column for them. */
    hasButtons: boolean;
    onopen: (opening: Opening) => void;
  }

  let { row, columns, hasButtons, onopen }: Props = $props();

  const { operations } = getProfileContext();
  const unfolded = new SvelteSet<PresentedTable>();

  const tables = $derived(row.more.tables.filter(({ rows }) => rows.length > 0));
  const openings: Opening[] = $derived([
    ...row.more.documents.map(([title, pdf]) => ({ title: title || t.pdf, pdf })),
    ...row.links.flatMap(([id, values]) =>
      operations
        .filter((operation) => operation.id === id)
        .map((operation) => ({ title: operation.title, operation, values })),
    ),
  ]);

  function toggle(table: PresentedTable) {
    if (unfolded.has(table)) {
      unfolded.delete(table);
    } else {
      unfolded.add(table);
    }
  }
</script>

<tr>
  {#each { length: columns }, at (at)}<td class:long={(row.cells[at]?.length ?? 0) > LONG}>
      {row.cells[at]}
    </td>{/each}
  {#if hasButtons}
    <td class="actions">
      {#each tables as table (table)}
        <Button
          variant="quiet"
          small
          icon={unfolded.has(table) ? ChevronDown : ChevronRight}
          aria-expanded={unfolded.has(table)}
          onclick={() => toggle(table)}
        >
          {table.title} ({formatCount(table.rows.length)})
        </Button>
      {/each}
      {#each openings as opening, at (at)}
        <Button variant="quiet" small onclick={() => onopen(opening)}>{opening.title}</Button>
      {/each}
    </td>
  {/if}
</tr>
{#each tables.filter((table) => unfolded.has(table)) as table (table)}
  <tr>
    <td colspan={columns + 1}>
      <div class="nested"><Rows {table} nested {onopen} /></div>
    </td>
  </tr>
{/each}

<style>
  td:not(.actions) {
    white-space: pre-line;
  }
  .long {
    min-width: 14rem;
  }
  /* The buttons stay in view while a wide table scrolls. */
  .actions {
    position: sticky;
    right: 0;
    width: 0;
    border-left: 1px solid var(--border);
    background: var(--surface);
  }
  tr:hover > .actions {
    background: var(--canvas);
  }
  .nested {
    margin: var(--space-1) 0 var(--space-2) var(--space-4);
    overflow: clip;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface);
    white-space: normal;
  }
  /* Zoomed in, they would hide the columns beneath them. */
  @media (max-width: 52rem) {
    .actions {
      position: static;
      border-left: 0;
    }
  }
</style>
