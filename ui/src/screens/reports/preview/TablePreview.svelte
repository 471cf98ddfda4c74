<script lang="ts">
  import SearchX from "@lucide/svelte/icons/search-x";
  import { untrack } from "svelte";
  import Card from "../../../components/Card.svelte";
  import EmptyState from "../../../components/EmptyState.svelte";
  import ProblemNotice from "../../../components/ProblemNotice.svelte";
  import Select from "../../../components/Select.svelte";
  import Spinner from "../../../components/Spinner.svelte";
  import TextField from "../../../components/TextField.svelte";
  import { screenVisibility } from "../../../lib/backend";
  import type { TableHead } from "../../../lib/bindings";
  import { isShortcut } from "../../../lib/shortcut";
  import { t } from "../messages";
  import Grid from "./Grid.svelte";
  import { Sheet } from "./sheet.svelte";
  import Totals from "./Totals.svelte";

  interface Props {
    table: number;
    head: TableHead;
    /** Another sheet is on its way. */
    opening: boolean;
    onsheet: (index: number) => void;
  }

  let { table, head, opening, onsheet }: Props = $props();
  const isVisible = screenVisibility();
  let searchField = $state<HTMLInputElement>();

  const sheet = $derived.by(() => {
    const opened = [table, head] as const;
    return untrack(() => new Sheet(...opened));
  });
  const status = $derived.by(() => {
    if (opening) {
      return t.opening;
    }

    if (sheet.total === undefined) {
      return sheet.problem ? "" : t.counting;
    }

    return sheet.count === sheet.total ? t.rows(sheet.total) : t.rowsOf(sheet.count, sheet.total);
  });

  $effect(() => {
    const opened = sheet;
    untrack(() => void opened.refresh());
  });

  function search(text: string) {
    sheet.ask({ search: text });
  }

  function onkeydown(event: KeyboardEvent) {
    if (isVisible() && isShortcut(event, "Ctrl+F")) {
      searchField?.select();
    }
  }
</script>

<svelte:window {onkeydown} />

{#if sheet.problem}
  <ProblemNotice problem={sheet.problem} onretry={() => void sheet.refresh()} />
{/if}
<Card flush fill>
  <div class="bar cluster">
    <div class="field">
      <TextField
        type="search"
        label={t.searchRows}
        placeholder={t.searchRows}
        hideLabel
        bind:element={searchField}
        bind:value={() => sheet.query.search, search}
      />
    </div>
    {#if head.sheets.length > 1}
      <div class="field">
        <Select
          label={t.sheet}
          hideLabel
          options={head.sheets.map((name, value) => ({ value, label: `${t.sheet}: ${name}` }))}
          bind:value={() => head.sheet, onsheet}
        />
      </div>
    {/if}
    <p class="status cluster muted small digits" role="status">
      {#if sheet.working || opening}<Spinner />{/if}{status}
    </p>
  </div>
  {#if head.title.length > 0}
    <div class="bar small">
      {#each head.title as line, index (index)}<p class="truncate" title={line}>{line}</p>{/each}
    </div>
  {/if}
  {#if sheet.count > 0}
    {#key sheet}<Grid {sheet} />{/key}
    <Totals {sheet} />
  {:else if sheet.total}
    <EmptyState title={t.noRowMatches} icon={SearchX} />
  {:else}
    <EmptyState title={t.noRows}>{head.columns.join(" · ")}</EmptyState>
  {/if}
</Card>

<style>
  .bar {
    padding: var(--space-2) var(--space-4);
    border-bottom: 1px solid var(--border);
  }
  .field {
    flex: 0 1 18rem;
  }
  .status {
    margin-left: auto;
  }
</style>
