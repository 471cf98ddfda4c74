<script lang="ts">
  import ListPlus from "@lucide/svelte/icons/list-plus";
  import Printer from "@lucide/svelte/icons/printer";
  import RotateCw from "@lucide/svelte/icons/rotate-cw";
  import type { Snippet } from "svelte";
  import Button from "../../components/Button.svelte";
  import Card from "../../components/Card.svelte";
  import EmptyState from "../../components/EmptyState.svelte";
  import TextField from "../../components/TextField.svelte";
  import type { Presented, ProfileOperation } from "../../lib/bindings";
  import { reveal } from "../../lib/reveal";
  import { focusOn } from "../../lib/shortcut";
  import { isBlank } from "./batches";
  import Contents from "./Contents.svelte";
  import Document from "./Document.svelte";
  import Failure from "./Failure.svelte";
  import { t } from "./messages";
  import type { Opening } from "./opening";
  import type { OperationReader } from "./reader.svelte";
  import PrintedReply from "./PrintedReply.svelte";

  interface Props {
    operation: ProfileOperation;
    reader: OperationReader;
    reply: Presented;
    onopen: (opening: Opening) => void;
    onrefresh: () => unknown;
  }

  let { operation, reader, reply, onopen, onrefresh }: Props = $props();

  let query = $state("");
  let filter = $state<HTMLInputElement>();
  let sheet = $state<{ print: () => Promise<void> }>();

  const onlyPdf = $derived(
    reply.documents.length === 1 && isBlank({ ...reply, documents: [] })
      ? reply.documents[0]?.[1]
      : undefined,
  );
  const isNarrowed = $derived(Object.values(reader.asked ?? {}).some((each) => each.length > 0));
  const hasRows = $derived(reply.tables.some(({ rows }) => rows.length > 0));

  async function readMore() {
    await reader.readMore();
    // The button that had the focus goes with the last page.
    if (!reader.mayHaveMore) {
      filter?.focus();
    }
  }
</script>

{#snippet refresh()}
  <Button small icon={RotateCw} onclick={onrefresh}>{t.refresh}</Button>
{/snippet}

{#snippet nothing(actions?: Snippet)}
  <EmptyState title={t.nothing} {actions}>
    {isNarrowed ? t.nothingMatches : t.nothingHere}
  </EmptyState>
{/snippet}

{#if onlyPdf}
  <Document title={operation.title} pdf={onlyPdf} />
{:else if isBlank(reply)}
  {@render nothing(refresh)}
{:else}
  <Card flush>
    <div class="tools cluster">
      <div class="search">
        {#if hasRows}
          <TextField
            type="search"
            label={t.filter}
            hideLabel
            placeholder="{t.filter} (Ctrl+F)"
            width="medium"
            bind:value={query}
            bind:element={filter}
            {@attach focusOn("Ctrl+F")}
          />
        {/if}
      </div>
      {#if reader.mayHaveMore}
        <span class="muted small">{t.mayHaveMore}</span>
        <Button variant="primary" small icon={ListPlus} busy={reader.task.busy} onclick={readMore}>
          {t.readMore}
        </Button>
      {/if}
      {@render refresh()}
      <Button small icon={Printer} shortcut="Ctrl+P" onclick={() => sheet?.print()}>
        {t.print}
      </Button>
    </div>
    <Contents contents={reply} title={operation.title} {query} {onopen} />
    {#if reply.tables.length === 1 && !hasRows}{@render nothing()}{/if}
  </Card>
  {#if reader.task.problem}
    <div class="stack" {@attach reveal}>
      <Failure problem={reader.task.problem} onretry={readMore} />
    </div>
  {/if}
  <PrintedReply bind:this={sheet} {operation} {reader} {reply} />
{/if}

<style>
  .tools {
    padding: var(--space-2) var(--space-4);
  }
  .search {
    flex: 1 1 12rem;
  }
</style>
