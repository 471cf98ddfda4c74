<script lang="ts">
  import SearchX from "@lucide/svelte/icons/search-x";
  import { tick } from "svelte";
  import Button from "../../components/Button.svelte";
  import Card from "../../components/Card.svelte";
  import EmptyState from "../../components/EmptyState.svelte";
  import VirtualList from "../../components/VirtualList.svelte";
  import type { DocumentEntry } from "../../lib/bindings";
  import { preferences } from "../../lib/preferences.svelte";
  import { isShortcut } from "../../lib/shortcut";
  import EntryActions from "../records/EntryActions.svelte";
  import Details from "./Details.svelte";
  import { applyFilter, blankFilter, prepareKeys, rowOf } from "./filter";
  import FilterBar from "./FilterBar.svelte";
  import { Kinship } from "./kinship";
  import type { Listing } from "./listing";
  import { t } from "./messages";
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

  const { search, patient, access } = $derived(listing);
  const kinship = $derived(new Kinship(search));
  const rows = $derived(search.documents.map((entry) => rowOf(entry, kinship, patient)));
  const shown = $derived(applyFilter(rows, filter));
  const selected = $derived(Math.max(0, indexOf(chosen)));
  const current = $derived(shown[selected]);

  // Filters hold the wording of one language.
  let language = preferences.language;
  $effect.pre(() => {
    if (language !== preferences.language) filter = blankFilter();
    language = preferences.language;
  });

  $effect(() => list?.reveal(selected));
  $effect(() => {
    if (current) pane?.scrollTo(0, 0);
  });
  $effect(() => prepareKeys(rows));

  function indexOf(entry: DocumentEntry | undefined) {
    return shown.findIndex((row) => row.entry === entry);
  }

  /** The details of one that is offline already say whom to ask. */
  function open(entry: DocumentEntry) {
    if (entry.availability !== "offline") listing.open([entry]);
  }

  function focusList() {
    timeline?.querySelector<HTMLElement>("[role=listbox]")?.focus();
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
    if (!current || event.repeat) return;
    if (event.key === "Enter") open(current.entry);
    else if (event.key === " ") toggle(current.entry);
    else if (isShortcut(event, "Ctrl+A")) tickAll();
    else return;
    event.preventDefault();
  }

  async function follow(entry: DocumentEntry) {
    if (indexOf(entry) < 0) filter = blankFilter();
    chosen = entry;
    await tick();
    pane?.focus();
  }
</script>

<Card flush fill>
  <FilterBar bind:filter {rows} shown={shown.length} ondone={focusList} />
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
                {kinship}
                ticked={ticked.has(row.entry)}
                ontick={() => toggle(row.entry)}
                onopen={() => open(row.entry)}
              />{/if}
          {/snippet}
        </VirtualList>
      </div>
      <!-- svelte-ignore a11y_no_noninteractive_tabindex (a region that scrolls needs the keyboard) -->
      <section bind:this={pane} tabindex="0" aria-label={t.details}>
        <Details row={current} {kinship} onfollow={follow} onopen={() => open(current.entry)}>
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
