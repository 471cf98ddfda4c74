<script lang="ts">
  import SearchX from "@lucide/svelte/icons/search-x";
  import { tick } from "svelte";
  import Button from "../../components/Button.svelte";
  import Card from "../../components/Card.svelte";
  import EmptyState from "../../components/EmptyState.svelte";
  import VirtualList from "../../components/VirtualList.svelte";
  import type { DocumentEntry, Search } from "../../lib/bindings";
  import { preferences } from "../../lib/preferences.svelte";
  import Details from "./Details.svelte";
  import { applyFilter, blankFilter, rowOf } from "./filter";
  import FilterBar from "./FilterBar.svelte";
  import { Kinship } from "./kinship";
  import { t } from "./messages";
  import TimelineRow from "./TimelineRow.svelte";

  const ROW_HEIGHT = 54;

  let { search }: { search: Search } = $props();

  let filter = $state(blankFilter());
  let chosen = $state.raw<DocumentEntry>();
  let list = $state<{ reveal: (index: number) => void }>();
  let pane = $state<HTMLElement>();

  const kinship = $derived(new Kinship(search));
  const rows = $derived(search.documents.map((entry) => rowOf(entry, kinship)));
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

  function indexOf(entry: DocumentEntry | undefined) {
    return shown.findIndex((row) => row.entry === entry);
  }

  async function follow(entry: DocumentEntry) {
    if (indexOf(entry) < 0) filter = blankFilter();
    chosen = entry;
    await tick();
    pane?.focus();
  }
</script>

<Card flush fill>
  <FilterBar bind:filter {rows} shown={shown.length} />
  {#if current}
    <div class="panes">
      <div class="timeline">
        <VirtualList
          bind:this={list}
          label={t.timeline}
          count={shown.length}
          rowHeight={ROW_HEIGHT}
          bind:selected={() => selected, (index: number) => (chosen = shown[index]?.entry)}
          onactivate={(index: number) => (chosen = shown[index]?.entry)}
        >
          {#snippet row(index: number)}
            {@const entry = shown[index]?.entry}
            {#if entry}<TimelineRow {entry} newer={shown[index - 1]?.entry} {kinship} />{/if}
          {/snippet}
        </VirtualList>
      </div>
      <!-- svelte-ignore a11y_no_noninteractive_tabindex (a region that scrolls needs the keyboard) -->
      <section bind:this={pane} tabindex="0" aria-label={t.details}>
        <Details row={current} {kinship} onfollow={follow} />
      </section>
    </div>
  {:else}
    <EmptyState icon={SearchX} title={t.noMatch}>
      {#snippet actions()}
        <Button onclick={() => (filter = blankFilter())}>{t.clearFilters}</Button>
      {/snippet}
    </EmptyState>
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
