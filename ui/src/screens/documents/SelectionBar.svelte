<script lang="ts">
  import BookOpen from "@lucide/svelte/icons/book-open";
  import ListChecks from "@lucide/svelte/icons/list-checks";
  import X from "@lucide/svelte/icons/x";
  import Button from "../../components/Button.svelte";
  import type { DocumentEntry } from "../../lib/bindings";
  import SelectionActions from "../records/SelectionActions.svelte";
  import type { Listing } from "./listing";
  import { t } from "./messages";
  import { MOST_AT_ONCE } from "./opening";

  interface Props {
    ticked: ReadonlySet<DocumentEntry>;
    listing: Listing;
    /** Absent when every row that the filters leave is ticked already. */
    ontickall: (() => void) | undefined;
    onclear: () => void;
  }

  let { ticked, listing, ontickall, onclear }: Props = $props();

  const entries = $derived(listing.search.documents.filter((entry) => ticked.has(entry)));
</script>

<div class="bar cluster screen-only" role="group" aria-label={t.selection}>
  <strong role="status">{t.tickedCount(entries.length)}</strong>
  {#if entries.length <= MOST_AT_ONCE}
    <Button small variant="primary" icon={BookOpen} onclick={() => listing.open(entries)}>
      {t.openTicked}
    </Button>
  {:else}
    <span class="small">{t.tooManyTicked(MOST_AT_ONCE)}</span>
  {/if}
  <SelectionActions
    {entries}
    patient={listing.patient}
    access={listing.access}
    onchanged={listing.refresh}
  />
  <span class="rest">
    {#if ontickall}<Button
        small
        variant="quiet"
        icon={ListChecks}
        label={t.tickAll}
        onclick={ontickall}
      />{/if}
    <Button small variant="quiet" icon={X} label={t.untick} onclick={onclear} />
  </span>
</div>

<style>
  .bar {
    padding: var(--space-2) var(--space-4);
    border-top: 1px solid var(--border);
    background: var(--accent-soft);
  }
  .rest {
    margin-left: auto;
  }
</style>
