<script lang="ts">
  import Badge from "../../../components/Badge.svelte";
  import Table from "../../../components/Table.svelte";
  import type { OutboxItem } from "../../../lib/bindings";
  import { formatDateTime } from "../../../lib/format";
  import { t } from "./messages";

  /** A long outage leaves thousands, which all say the same. */
  const MOST_SHOWN = 100;

  let { items }: { items: OutboxItem[] } = $props();

  const refused = $derived(items.filter((item) => item.refused));
  const waiting = $derived(items.filter((item) => !item.refused));
  const shown = $derived([...refused, ...waiting].slice(0, MOST_SHOWN));
</script>

<div class="counts" role="status">
  {#if refused.length > 0}<p>
      <strong>{t.refusedCount(refused.length)}</strong>
      {t.refusedHint}
    </p>{/if}
  {#if waiting.length > 0}<p>
      <strong>{t.waitingCount(waiting.length)}</strong>
      {t.waitingHint}
    </p>{/if}
</div>
<Table label={t.title}>
  <thead><tr><th>{t.since}</th><th>{t.state}</th><th>{t.reason}</th></tr></thead>
  <tbody>
    {#each shown as { id, since, refused, problem } (id)}
      <tr>
        <td class="since">{formatDateTime(since)}</td>
        <td>
          <Badge tone={refused ? "danger" : "warning"}>{refused ? t.refused : t.waiting}</Badge>
        </td>
        <td class="reason">
          {#if problem}
            {refused ? (problem.detail ?? problem.message) : problem.message}
            <code class="muted">{problem.code}</code>
          {:else}
            <span class="muted">{t.notTried}</span>
          {/if}
        </td>
      </tr>
    {/each}
  </tbody>
</Table>
{#if items.length > shown.length}
  <p class="counts muted">{t.more(items.length - shown.length)}</p>
{/if}

<style>
  .counts {
    padding: var(--space-3) var(--space-4);
  }
  .since {
    white-space: nowrap;
  }
  .reason {
    width: 100%;
    overflow-wrap: anywhere;
  }
</style>
