<script lang="ts">
  import Download from "@lucide/svelte/icons/download";
  import Badge from "../../../components/Badge.svelte";
  import Button from "../../../components/Button.svelte";
  import ProblemNotice from "../../../components/ProblemNotice.svelte";
  import { Task } from "../../../lib/backend";
  import type { HistoryItem } from "../../../lib/bindings";
  import { formatDateTime } from "../../../lib/format";
  import { t } from "../messages";
  import type { ReportsModel } from "../model.svelte";
  import PersonalDataBadge from "../PersonalDataBadge.svelte";
  import { describeGeneration } from "../wording";

  const TONES = { pending: "info", ready: "success", failed: "danger" } as const;

  let { model, item }: { model: ReportsModel; item: HistoryItem } = $props();
  const downloading = new Task();
  const ordering = new Task();
  const problem = $derived(downloading.problem ?? ordering.problem);

  const status = $derived.by(() => {
    if (item.expiring) {
      return { tone: "warning", label: t.expiresSoon } as const;
    }

    if (item.status === "ready" && !item.downloadable) {
      return { tone: "neutral", label: t.expired } as const;
    }

    return { tone: TONES[item.status], label: t.statuses[item.status] };
  });
</script>

<tr>
  <th scope="row">
    <div class="cluster">
      {item.report_name ?? item.report_code ?? item.file_name ?? item.id.primary}
      {#if item.personal_data}<PersonalDataBadge />{/if}
    </div>
    <p class="muted small">{describeGeneration(item)}</p>
  </th>
  <td class="whole">{item.ordered_at && formatDateTime(item.ordered_at)}</td>
  <td class="whole" title={item.status_text}>
    <Badge tone={status.tone}>{status.label}</Badge>
    {#if item.downloadable && item.available_until}
      <p class="muted small">{t.until(formatDateTime(item.available_until))}</p>
    {/if}
  </td>
  <td>
    <div class="buttons">
      {#if item.downloadable}
        <Button
          small
          icon={Download}
          busy={downloading.busy}
          onclick={() => downloading.run(() => model.download([item.id.primary]))}
        >
          {t.download}
        </Button>
      {/if}
      {#if item.again}
        {@const again = item.again}
        <Button small busy={ordering.busy} onclick={() => ordering.run(() => model.order(again))}>
          {t.orderAgain}
        </Button>
      {/if}
    </div>
  </td>
</tr>
{#if problem}
  <tr><td colspan="4"><ProblemNotice {problem} /></td></tr>
{/if}

<style>
  tr > * {
    padding-block: var(--space-2);
  }
  p {
    margin-top: 0.125rem;
    font-weight: 400;
  }
  .whole {
    white-space: nowrap;
  }
  .buttons {
    display: flex;
    justify-content: end;
    gap: var(--space-2);
    white-space: nowrap;
  }
  @media (max-width: 52rem) {
    .whole {
      width: 6rem;
      white-space: normal;
    }
    .buttons {
      flex-direction: column;
      align-items: end;
    }
  }
</style>
