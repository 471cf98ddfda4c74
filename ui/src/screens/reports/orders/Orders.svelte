<script lang="ts">
  import Button from "../../../components/Button.svelte";
  import Card from "../../../components/Card.svelte";
  import EmptyState from "../../../components/EmptyState.svelte";
  import Loading from "../../../components/Loading.svelte";
  import ProblemNotice from "../../../components/ProblemNotice.svelte";
  import { screenVisibility } from "../../../lib/backend";
  import Destination from "../Destination.svelte";
  import { t } from "../messages";
  import type { Office } from "../office.svelte";
  import OrderItem from "./OrderItem.svelte";
  import { markSeen } from "./seen";

  const PAGE = 30;

  let { office }: { office: Office } = $props();
  let shown = $state(PAGE);
  const orders = $derived(office.orders.value);
  const isVisible = screenVisibility();

  $effect(() => {
    if (orders && isVisible()) markSeen(orders);
  });
</script>

<Destination {office} />
{#if office.orders.problem}
  <ProblemNotice problem={office.orders.problem} onretry={() => void office.orders.load()} />
{:else if !orders}
  <Card><Loading rows={3} /></Card>
{:else if orders.length === 0}
  <Card>
    <EmptyState title={t.noOrders}>
      {t.noOrdersAdvice}
      {#snippet actions()}
        <Button onclick={() => (office.tab = "catalogue")}>{t.toCatalogue}</Button>
      {/snippet}
    </EmptyState>
  </Card>
{:else}
  <Card flush>
    <ul aria-label={t.orders}>
      {#each orders.slice(0, shown) as order (order.id)}
        <li class="stack tight"><OrderItem {office} {order} /></li>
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
