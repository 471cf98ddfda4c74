<script lang="ts">
  import Notice from "../../../components/Notice.svelte";
  import ProgressBar from "../../../components/ProgressBar.svelte";
  import type { OrderSummary, Progress } from "../../../lib/bindings";
  import { formatBytes, formatDateTime } from "../../../lib/format";
  import { t } from "../messages";

  interface Props {
    order: OrderSummary;
    download: Progress | undefined;
    oncancel: () => void;
  }

  let { order, download, oncancel }: Props = $props();

  const bar = $derived.by(() => {
    if (order.state === "sending") {
      return { label: t.sending };
    }

    if (order.state === "generating") {
      const forecast = order.expected_at && t.forecast(formatDateTime(order.expected_at));
      return { label: t.generating, detail: forecast ?? undefined };
    }

    if (!download) {
      return { label: t.downloading };
    }

    const { done, total } = download;
    const detail = total ? t.part(formatBytes(done), formatBytes(total)) : formatBytes(done);
    return { label: t.downloading, value: done, max: total, detail };
  });
</script>

<ProgressBar {...bar} {oncancel} />
{#if order.problem}
  {@const { message, remedy, detail, code } = order.problem}
  <Notice tone="warning" title={t.willRetry}>
    <p>{message} {remedy} ({code})</p>
    {#if detail}<p class="muted small">{detail}</p>{/if}
  </Notice>
{:else if order.state === "generating"}
  <p class="muted small">{t.keepsGoing}</p>
{/if}
