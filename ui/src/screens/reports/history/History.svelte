<script lang="ts">
  import RotateCw from "@lucide/svelte/icons/rotate-cw";
  import { untrack } from "svelte";
  import Button from "../../../components/Button.svelte";
  import Card from "../../../components/Card.svelte";
  import EmptyState from "../../../components/EmptyState.svelte";
  import Loading from "../../../components/Loading.svelte";
  import ProblemNotice from "../../../components/ProblemNotice.svelte";
  import Segmented from "../../../components/Segmented.svelte";
  import Table from "../../../components/Table.svelte";
  import type { Period } from "../../../lib/bindings";
  import { t } from "../messages";
  import type { ReportsModel } from "../model.svelte";
  import HistoryRow from "./HistoryRow.svelte";

  const PAGE = 100;

  let { model }: { model: ReportsModel } = $props();
  let period = $state<Period>("week");
  let shown = $state(PAGE);

  const history = $derived(model[period]);
  const periods = $derived([
    { value: "week", label: t.week },
    { value: "year", label: t.year },
  ] as const);

  $effect(() => void untrack(history.load));
</script>

<div class="bar cluster">
  <Segmented label={t.period} hideLabel options={periods} bind:value={period} />
  <Button icon={RotateCw} busy={history.loading} onclick={history.load}>{t.refresh}</Button>
</div>
{#if history.problem}
  <ProblemNotice problem={history.problem} onretry={() => void history.load()} />
{:else if !history.value}
  <Card><Loading label={t.loadingHistory} rows={4} /></Card>
{:else if history.value.length === 0}
  <Card><EmptyState title={t.noHistory} /></Card>
{:else}
  <Card flush>
    <Table label={t.history}>
      <thead>
        <tr>
          <th>{t.report}</th>
          <th>{t.orderedAt}</th>
          <th>{t.status}</th>
          <th><span class="visually-hidden">{t.actions}</span></th>
        </tr>
      </thead>
      <tbody>
        {#each history.value.slice(0, shown) as item (item)}<HistoryRow {model} {item} />{/each}
      </tbody>
    </Table>
  </Card>
  {#if history.value.length > shown}
    <div><Button onclick={() => (shown += PAGE)}>{t.showOlder}</Button></div>
  {/if}
{/if}

<style>
  .bar {
    justify-content: space-between;
  }
</style>
