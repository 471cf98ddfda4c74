<script lang="ts">
  import Eye from "@lucide/svelte/icons/eye";
  import RotateCw from "@lucide/svelte/icons/rotate-cw";
  import X from "@lucide/svelte/icons/x";
  import Badge from "../../../components/Badge.svelte";
  import Button from "../../../components/Button.svelte";
  import ProblemNotice from "../../../components/ProblemNotice.svelte";
  import { Task } from "../../../lib/backend";
  import { commands, type OrderSummary } from "../../../lib/bindings";
  import { formatBytes, formatDateTime } from "../../../lib/format";
  import { t } from "../messages";
  import { isUnderWay, type ReportsModel } from "../model.svelte";
  import PersonalDataBadge from "../PersonalDataBadge.svelte";
  import { describeRequest } from "../wording";
  import OrderProgress from "./OrderProgress.svelte";

  const TONES = {
    sending: "info",
    generating: "info",
    downloading: "info",
    saved: "success",
    failed: "danger",
    cancelled: "neutral",
  } as const;

  let { model, order }: { model: ReportsModel; order: OrderSummary } = $props();
  const task = new Task();

  const description = $derived(describeRequest(order.request, model.report(order.request.code)));

  const dismiss = () => task.run(() => commands.dismissOrder(order.id));

  function preview() {
    model.previewed = {
      source: { kind: "order", value: order.id },
      name: order.name,
      description,
      personalData: order.personal_data,
    };
  }
</script>

<div class="summary cluster">
  <div class="about">
    <div class="cluster">
      <h2>{order.name}</h2>
      <span role="status"><Badge tone={TONES[order.state]}>{t.states[order.state]}</Badge></span>
      {#if order.personal_data}<PersonalDataBadge />{/if}
    </div>
    <p class="muted small">
      {description} · <span class="placed">{t.placedAt(formatDateTime(order.placed_at))}</span>
    </p>
    {#if order.file}
      <p class="muted small" title={order.file}>
        {order.file.split(/[\\/]/).slice(-2).join(" › ")} · {formatBytes(order.size ?? 0)}
      </p>
    {/if}
  </div>
  {#if !isUnderWay(order)}
    <div class="cluster">
      {#if order.state === "saved"}
        <Button small icon={Eye} onclick={preview}>{t.preview}</Button>
        <Button small onclick={() => task.run(() => commands.openReport(order.id))}>
          {t.open}
        </Button>
        <Button small onclick={() => task.run(() => commands.showReportInFolder(order.id))}>
          {t.showInFolder}
        </Button>
      {:else}
        <Button
          small
          icon={RotateCw}
          busy={task.busy}
          onclick={() => task.run(() => model.order(order.request))}
        >
          {t.orderAgain}
        </Button>
      {/if}
      <Button variant="quiet" small icon={X} label={t.dismiss} onclick={dismiss} />
    </div>
  {/if}
</div>
{#if isUnderWay(order)}
  <OrderProgress {order} download={model.downloads.get(order.id)} oncancel={() => void dismiss()} />
{:else if order.problem}
  <ProblemNotice problem={order.problem} />
{/if}
{#if task.problem}<ProblemNotice problem={task.problem} />{/if}

<style>
  .summary {
    justify-content: space-between;
  }
  .about {
    flex: 1 1 20rem;
    min-width: 0;
    overflow-wrap: anywhere;
  }
  h2 {
    font-size: var(--text-md);
  }
  .placed {
    white-space: nowrap;
  }
  p {
    margin-top: 0.125rem;
  }
</style>
