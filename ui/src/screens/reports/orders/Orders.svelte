<script lang="ts">
  import Button from "../../../components/Button.svelte";
  import Card from "../../../components/Card.svelte";
  import EmptyState from "../../../components/EmptyState.svelte";
  import Loading from "../../../components/Loading.svelte";
  import ProblemNotice from "../../../components/ProblemNotice.svelte";
  import { screenVisibility } from "../../../lib/backend";
  import Destination from "../Destination.svelte";
  import { t } from "../messages";
  import type { ReportsModel } from "../model.svelte";
  import OrderItem from "./OrderItem.svelte";
  import { markSeen } from "./seen";

  const PAGE = 30;

  let { model }: { model: ReportsModel } = $props();
  let shown = $state(PAGE);
  const orders = $derived(model.orders.value);
  const isVisible = screenVisibility();

  $effect(() => {
    if (orders && isVisible()) {
      markSeen(orders);
    }
  });
</script>

<Destination {model} />
{#if model.orders.problem}
  <ProblemNotice problem={model.orders.problem} onretry={() => void model.orders.load()} />
{:else if !orders}
  <Card><Loading rows={3} /></Card>
{:else if orders.length === 0}
  <Card>
    <EmptyState title={t.noOrders}>
      {t.noOrdersAdvice}
      {#snippet actions()}
        <Button onclick={() => (model.tab = "catalogue")}>{t.toCatalogue}</Button>
      {/snippet}
    </EmptyState>
  </Card>
{:else}
  <Card flush>
    <ul aria-label={t.orders}>
      {#each orders.slice(0, shown) as order (order.id)}
        <li class="stack tight"><OrderItem {model} {order} /></li>
      {/each}
    </ul>
  </Card>
  {#if orders.length > shown}
    <div><Button onclick={() => (shown += PAGE)}>{t.showOlder}</Button></div>
  {/if}
{/if}

<style>
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  li {
    padding: var(--space-3) var(--space-4);
  }
  li + li {
    border-top: 1px solid var(--border);
  }
</style>
