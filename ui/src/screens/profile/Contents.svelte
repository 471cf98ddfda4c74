<script lang="ts">
  import FileText from "@lucide/svelte/icons/file-text";
  import Button from "../../components/Button.svelte";
  import DescriptionList from "../../components/DescriptionList.svelte";
  import type { Presented } from "../../lib/bindings";
  import type { Opening } from "./opening";
  import Rows from "./Rows.svelte";

  interface Props {
    contents: Presented;
    /** A table of this name needs no heading. */
    title: string;
    query: string;
    onopen: (opening: Opening) => void;
  }

  let { contents, title, query, onopen }: Props = $props();

  const items = $derived(contents.fields.map(([term, value]) => ({ term, value })));
</script>

{#if items.some(({ value }) => value)}<div class="part"><DescriptionList {items} /></div>{/if}
{#if contents.documents.length > 0}
  <div class="part cluster">
    {#each contents.documents as [title, pdf], at (at)}
      <Button small icon={FileText} onclick={() => onopen({ title, pdf })}>{title}</Button>
    {/each}
  </div>
{/if}
{#each contents.tables as table, at (at)}
  {#if table.title !== title || contents.tables.length > 1}<h3 class="part">{table.title}</h3>{/if}
  <Rows {table} {query} {onopen} />
{/each}

<style>
  .part {
    padding: var(--space-2) var(--space-4);
    border-top: 1px solid var(--border);
  }
</style>
