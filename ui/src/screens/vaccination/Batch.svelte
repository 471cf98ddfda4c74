<!--
@component
A list that has been read: how it was understood, its fetching, and the result.
-->
<script lang="ts">
  import Files from "@lucide/svelte/icons/files";
  import { onMount } from "svelte";
  import Button from "../../components/Button.svelte";
  import Card from "../../components/Card.svelte";
  import EmptyState from "../../components/EmptyState.svelte";
  import Notice from "../../components/Notice.svelte";
  import ProblemNotice from "../../components/ProblemNotice.svelte";
  import ProgressBar from "../../components/ProgressBar.svelte";
  import Select from "../../components/Select.svelte";
  import { commands, Task } from "../../lib/backend";
  import type { BatchSummary, HeldBatch, HeldList } from "../../lib/bindings";
  import { CODES } from "../../lib/problem";
  import BatchResult from "./BatchResult.svelte";
  import FailedRows from "./FailedRows.svelte";
  import { t } from "./messages";
  import type { PrintSettings } from "./print-settings.svelte";
  import Workspace from "./Workspace.svelte";

  interface Props {
    held: HeldList;
    name: string;
    settings: PrintSettings;
    oncolumn: (column: number) => void;
    onclose: () => void;
  }

  let { held, name, settings, oncolumn, onclose }: Props = $props();

  const filling = new Task();
  let last = $state.raw<{ of: HeldList; filled: HeldBatch }>();
  let fetchButton = $state<HTMLButtonElement>();

  const list = $derived(held.list);
  /** Another column is another list, so the earlier result no longer counts. */
  const filled = $derived(last?.of === held ? last.filled : undefined);
  const missing = $derived(list.total - list.refused.length - (filled?.batch.pages ?? 0));
  const counts = $derived(
    t.rows(list.total) +
      (list.refused.length > 0 ? `, ${t.refusedCount(list.refused.length)}` : ""),
  );

  onMount(() => fetchButton?.focus());

  async function fill() {
    const of = held;
    const reply = await filling.run((task) => commands.fillBatch(task, filled?.handle ?? of.batch));
    if (reply) {
      last = { of, filled: reply };
    }
  }

  function explain({ failures }: BatchSummary): string {
    if (failures.some(({ error }) => error.code === CODES.cancelled)) {
      return t.stopped;
    }

    return failures.length > 0 ? t.someFailed : t.allFetched;
  }
</script>

<Workspace>
  {#snippet request()}
    <Card title={name} description={counts}>
      <Select
        label={t.column}
        hint={t.firstIds(list.first_ids.join(" · "))}
        options={list.columns.map((label, value) => ({ value, label }))}
        disabled={filling.busy}
        bind:value={() => list.column, oncolumn}
      />
      {#if filling.busy}
        {@const done = filling.progress?.done ?? 0}
        <ProgressBar
          label={t.fetchingProofs}
          value={done}
          max={missing}
          detail={t.outOf(done, missing)}
          oncancel={() => filling.stop()}
        />
      {:else if filling.problem}
        <ProblemNotice problem={filling.problem} />
      {:else if filled}
        <Notice
          tone={filled.batch.failures.length > 0 ? "warning" : "success"}
          title={t.fetched(t.outOf(filled.batch.pages, filled.batch.total))}
        >
          {explain(filled.batch)}
        </Notice>
      {:else if missing === 0}
        <Notice tone="warning">{t.nothingToFetch}</Notice>
      {/if}
      <div class="cluster">
        {#if missing > 0}
          <Button
            variant={filled?.batch.pages ? "secondary" : "primary"}
            busy={filling.busy}
            bind:element={fetchButton}
            onclick={fill}
          >
            {filled ? t.fetchMissing : t.fetchProofs(missing)}
          </Button>
        {/if}
        <Button variant="quiet" disabled={filling.busy} onclick={onclose}>{t.anotherList}</Button>
      </div>
    </Card>
  {/snippet}

  {#if filled}
    {#key filled}<BatchResult {filled} {settings} />{/key}
  {:else if list.refused.length > 0}
    <Card title={t.refused} flush fill><FailedRows label={t.refused} rows={list.refused} /></Card>
  {:else}
    <Card fill><EmptyState icon={Files} title={t.noBatch}>{t.noBatchHint}</EmptyState></Card>
  {/if}
</Workspace>
