<script lang="ts">
  import ListFilter from "@lucide/svelte/icons/list-filter";
  import Button from "../../components/Button.svelte";
  import Select from "../../components/Select.svelte";
  import TextField from "../../components/TextField.svelte";
  import { screenVisibility } from "../../lib/backend";
  import type { Facets } from "../../lib/bindings";
  import { formatCount } from "../../lib/format";
  import { isShortcut } from "../../lib/shortcut";
  import { blankFilter, FACETS, optionsOf, type Filter } from "./filter";
  import { t } from "./messages";

  interface Props {
    filter: Filter;
    facets: Facets;
    total: number;
    shown: number;
    /** Enter or the down arrow in the text field, which lead on to the list. */
    ondone: () => void;
  }

  let { filter = $bindable(), facets, total, shown, ondone }: Props = $props();

  const isVisible = screenVisibility();
  let expanded = $state(false);
  let textField = $state<HTMLInputElement>();

  const active = $derived(FACETS.filter((facet) => filter[facet] !== null).length);

  function onkeydown(event: KeyboardEvent) {
    if (isVisible() && isShortcut(event, "Ctrl+F")) {
      textField?.focus();
    }
  }

  function leaveText({ key }: KeyboardEvent) {
    if (key === "Enter" || key === "ArrowDown") {
      ondone();
    }
  }
</script>

<svelte:window {onkeydown} />

<div class="bar stack tight screen-only">
  <div class="cluster">
    <div class="text">
      <TextField
        type="search"
        label={t.filterText}
        hideLabel
        placeholder={t.filterExample}
        aria-keyshortcuts="Control+F"
        onkeydown={leaveText}
        bind:value={filter.text}
        bind:element={textField}
      />
    </div>
    <Button icon={ListFilter} aria-expanded={expanded} onclick={() => (expanded = !expanded)}>
      {active > 0 ? `${t.filters} (${active})` : t.filters}
    </Button>
    {#if active > 0 || filter.text}
      <Button variant="quiet" onclick={() => (filter = blankFilter())}>{t.clearFilters}</Button>
    {/if}
    <p class="muted small digits" role="status">
      {shown === total ? t.count(shown) : t.partOf(formatCount(shown), formatCount(total))}
    </p>
  </div>
  {#if expanded}
    <div class="facets">
      {#each FACETS as facet (facet)}
        <Select
          label={t.facets[facet]}
          options={[{ value: null, label: t.any }, ...optionsOf(facet, facets)]}
          bind:value={filter[facet]}
        />
      {/each}
    </div>
  {/if}
</div>

<style>
  .bar {
    padding: var(--space-2) var(--space-3);
    border-bottom: 1px solid var(--border);
  }
  .text {
    flex: 1 1 12rem;
    max-width: 22rem;
  }
  p {
    margin-left: auto;
  }
  .facets {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(7.5rem, 1fr));
    gap: var(--space-2);
  }
</style>
