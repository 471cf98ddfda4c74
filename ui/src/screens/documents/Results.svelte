<script lang="ts">
  import SearchX from "@lucide/svelte/icons/search-x";
  import { tick } from "svelte";
  import Button from "../../components/Button.svelte";
  import Card from "../../components/Card.svelte";
  import EmptyState from "../../components/EmptyState.svelte";
  import ProblemNotice from "../../components/ProblemNotice.svelte";
  import VirtualList from "../../components/VirtualList.svelte";
  import { commands } from "../../lib/backend";
  import type { DocumentEntry } from "../../lib/bindings";
  import { LiveQuery } from "../../lib/live-query.svelte";
  import { isShortcut } from "../../lib/shortcut";
  import EntryActions from "../records/EntryActions.svelte";
  import Details from "./Details.svelte";
  import { blankFilter, toEntryFilter } from "./filter";
  import FilterBar from "./FilterBar.svelte";
  import type { Listing } from "./listing";
  import { t } from "./messages";
  import { EntryRelations } from "./relations";
  import { rowsOf } from "./rows";
  import SelectionBar from "./SelectionBar.svelte";
  import TimelineRow from "./TimelineRow.svelte";

  const ROW_HEIGHT = 54;

  let { listing }: { listing: Listing } = $props();

  let filter = $state(blankFilter());
  let chosen = $state.raw<DocumentEntry>();
  let ticked = $state.raw<ReadonlySet<DocumentEntry>>(new Set());
  let list = $state<{ reveal: (index: number) => void }>();
  let timeline = $state<HTMLElement>();
  let pane = $state<HTMLElement>();

  const { handle, search, facets, patient, access } = $derived(listing);
  const relations = $derived(new EntryRelations(search));
  const rows = $derived(rowsOf(listing));

  const entryFilter = $derived(toEntryFilter(filter, facets));
  const admitted = new LiveQuery(
    () => entryFilter,
    async (asked) => asked && commands.filterDocuments(handle, asked),
  );
  const shown = $derived.by(() => {
    const positions = entryFilter && admitted.answer;
    return positions ? positions.flatMap((position) => rows[position] ?? []) : rows;
  });
  const selected = $derived(Math.max(0, indexOf(chosen)));
  const current = $derived(shown[selected]);

  $effect(() => list?.reveal(selected));

  $effect(() => {
    if (current) {
      pane?.scrollTo(0, 0);
    }
  });

  function indexOf(entry: DocumentEntry | undefined) {
    return shown.findIndex((row) => row.entry === entry);
  }

  /** The details of one that is offline already say whom to ask. */
  function open(entry: DocumentEntry) {
    if (entry.availability !== "offline") {
      listing.open([entry]);
    }
  }

  function focusList() {
    timeline?.querySelector<HTMLElement>("[role=listbox]")?.focus();
  }

  /** Waits for the filtered list, or a quick Enter would open an entry that is about to go. */
  async function openCurrent() {
    await admitted.upToDate();

    if (current) {
      open(current.entry);
    }
  }

  /** The list may be empty, and so have no place for the focus, until the filter has answered. */
  async function leaveFilter() {
    if (!current) {
      await admitted.upToDate();
      await tick();
    }

    focusList();
  }

  function toggle(entry: DocumentEntry) {
    const all = [...ticked];
    ticked = new Set(ticked.has(entry) ? all.filter((each) => each !== entry) : [...all, entry]);
  }

  function tickAll() {
    ticked = new Set([...ticked, ...shown.map(({ entry }) => entry)]);
  }

  function untick() {
    ticked = new Set();
    focusList();
  }

  function onkeydown(event: KeyboardEvent) {
    if (!current || event.repeat) {
      return;
    }

    if (event.key === "Enter") {
      void openCurrent();
    } else if (event.key === " ") {
      toggle(current.entry);
    } else if (isShortcut(event, "Ctrl+A")) {
      tickAll();
    } else {
      return;
    }

    event.preventDefault();
  }

  async function follow(entry: DocumentEntry) {
    if (indexOf(entry) < 0) {
      filter = blankFilter();
    }

    chosen = entry;
    await tick();
    pane?.focus();
  }
</script>

{#if admitted.problem}<ProblemNotice problem={admitted.problem} />{/if}
<Card flush fill>
  <FilterBar bind:filter {facets} total={rows.length} shown={shown.length} ondone={leaveFilter} />
  {#if current}
    <div class="panes">
      <div bind:this={timeline} class="timeline" role="presentation" {onkeydown}>
        <VirtualList
          bind:this={list}
          label={t.timeline}
          count={shown.length}
          rowHeight={ROW_HEIGHT}
          bind:selected={() => selected, (index: number) => (chosen = shown[index]?.entry)}
          onactivate={(index: number) => (chosen = shown[index]?.entry)}
        >
          {#snippet row(index: number)}
            {@const row = shown[index]}
            {#if row}<TimelineRow
                {row}
                newer={shown[index - 1]?.entry}
                {relations}
                ticked={ticked.has(row.entry)}
                ontick={() => toggle(row.entry)}
                onopen={() => open(row.entry)}
              />{/if}
          {/snippet}
        </VirtualList>
      </div>
      <!-- svelte-ignore a11y_no_noninteractive_tabindex (a region that scrolls needs the keyboard) -->
      <section bind:this={pane} tabindex="0" aria-label={t.details}>
        <Details row={current} {relations} onfollow={follow} onopen={() => open(current.entry)}>
          <EntryActions entry={current.entry} {patient} {access} onchanged={listing.refresh} />
        </Details>
      </section>
    </div>
  {:else}
    <EmptyState icon={SearchX} title={t.noMatch}>
      {#snippet actions()}
        <Button onclick={() => (filter = blankFilter())}>{t.clearFilters}</Button>
      {/snippet}
    </EmptyState>
  {/if}
  {#if ticked.size > 0}
    <SelectionBar
      {ticked}
      {listing}
      ontickall={shown.every(({ entry }) => ticked.has(entry)) ? undefined : tickAll}
      onclear={untick}
    />
  {/if}
</Card>

<style>
  .panes {
    display: grid;
    flex: 1;
    grid-template-columns: minmax(0, 3fr) minmax(20rem, 2fr);
  }
  .timeline {
    display: flex;
    flex-direction: column;
  }
  section {
    position: relative;
    padding: var(--space-4);
    overflow: auto;
    border-left: 1px solid var(--border);
    outline-offset: -2px;
    contain: size;
  }
  @media (max-width: 52rem) {
    .panes {
      grid-template-columns: minmax(0, 1fr);
    }
    section {
      border-top: 1px solid var(--border);
      border-left: 0;
      contain: none;
    }
  }
</style>
