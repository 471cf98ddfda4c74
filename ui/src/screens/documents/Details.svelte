<script lang="ts">
  import BookOpen from "@lucide/svelte/icons/book-open";
  import type { Snippet } from "svelte";
  import Button from "../../components/Button.svelte";
  import DescriptionList from "../../components/DescriptionList.svelte";
  import Disclosure from "../../components/Disclosure.svelte";
  import Notice from "../../components/Notice.svelte";
  import type { DocumentEntry } from "../../lib/bindings";
  import Marks from "./Marks.svelte";
  import { t } from "./messages";
  import { allMetadata, summary } from "./metadata";
  import { institutionsOf, titleOf } from "./naming";
  import type { EntryRelations } from "./relations";
  import type { Row } from "./rows";
  import RelatedEntries from "./RelatedEntries.svelte";

  interface Props {
    row: Row;
    relations: EntryRelations;
    onfollow: (entry: DocumentEntry) => void;
    onopen: () => void;
    /** What else can be done with the entry. */
    children: Snippet;
  }

  let { row, relations, onfollow, onopen, children }: Props = $props();

  const entry = $derived(row.entry);
  const custodians = $derived(institutionsOf(entry).join(", "));
</script>

<div class="stack">
  <div class="cluster">
    <h2>{titleOf(entry)}</h2>
    <Marks {row} {relations} />
  </div>
  {#if row.stranger}<Notice tone="danger" title={t.strangerEntry}>{t.strangerHint}</Notice>{/if}
  {#if entry.availability === "offline"}
    <Notice title={t.offline}>{custodians ? t.askCustodian(custodians) : t.askUnknown}</Notice>
  {:else}
    <Button variant="primary" icon={BookOpen} onclick={onopen}>{t.openDocument}</Button>
  {/if}
  <DescriptionList items={summary(row)} />
  {#each relations.relatedTo(entry) as group (group)}
    <RelatedEntries {...group} {onfollow} />
  {/each}
  {@render children()}
  <Disclosure summary={t.allMetadata}>
    <div class="metadata small"><DescriptionList items={allMetadata(entry)} /></div>
  </Disclosure>
</div>

<style>
  h2 {
    overflow-wrap: anywhere;
  }
  /* Identifiers and slot names are too long to stand side by side. */
  .metadata :global(dl) {
    display: block;
    overflow-wrap: anywhere;
  }
  .metadata :global(dd) {
    margin-bottom: var(--space-2);
  }
</style>
