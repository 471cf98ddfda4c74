<script lang="ts">
  import Badge from "../../../components/Badge.svelte";
  import { TONE_ICONS } from "../../../components/tone";
  import { formatDate } from "../../../lib/format";
  import { t } from "./messages";

  const WARNING_DAYS = 90;
  const DAY = 24 * 60 * 60 * 1000;

  let { until }: { until: string } = $props();

  const days = $derived(Math.ceil((Date.parse(until) - Date.now()) / DAY));
  const date = $derived(formatDate(until));
</script>

{#if days <= 0}
  <Badge tone="danger" icon={TONE_ICONS.danger}>{t.expired(date)}</Badge>
{:else if days <= WARNING_DAYS}
  <Badge tone="warning" icon={TONE_ICONS.warning}>{t.expiresIn(days)} ({date})</Badge>
{:else}
  <Badge tone="success" icon={TONE_ICONS.success}>{t.validUntil(date)}</Badge>
{/if}
