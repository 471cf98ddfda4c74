<script lang="ts">
  import RotateCw from "@lucide/svelte/icons/rotate-cw";
  import Badge from "../../../components/Badge.svelte";
  import Button from "../../../components/Button.svelte";
  import Card from "../../../components/Card.svelte";
  import ConfirmDialog from "../../../components/ConfirmDialog.svelte";
  import Disclosure from "../../../components/Disclosure.svelte";
  import FormProblem from "../../../components/FormProblem.svelte";
  import Notice from "../../../components/Notice.svelte";
  import ProgressBar from "../../../components/ProgressBar.svelte";
  import { TONE_ICONS } from "../../../components/tone";
  import { commands } from "../../../lib/backend";
  import type { BulkSummary } from "../../../lib/bindings";
  import { formatCount } from "../../../lib/format";
  import { CODES } from "../../../lib/problem";
  import { Submission } from "../../../lib/submission.svelte";
  import { availabilityNames } from "../../documents/terms";
  import { t } from "./messages";
  import { hasFailed, isSuperseded } from "./row-states";
  import Rows from "./Rows.svelte";

  let { job, titles }: { job: BulkSummary; titles?: ReadonlyMap<string, string> } = $props();

  const submission = new Submission();
  let stopping = $state(false);

  const total = $derived(job.rows.length);
  const done = $derived(job.rows.filter((row) => row.done).length);
  const failed = $derived(job.rows.filter(hasFailed));
  const superseded = $derived(job.rows.filter(isSuperseded).length);
  const ended = $derived(done + failed.length + superseded);

  /** What is not a document's id would only fail again. */
  const retriable = $derived(failed.some(({ error }) => error?.code !== CODES.badDocumentId));
  const pauses = $derived(job.notices.filter(({ code }) => code !== CODES.throughUpdates));

  const retry = () => submission.run(() => commands.retryBulk(job.id));
  const dismiss = () => submission.run(() => commands.dismissBulk(job.id));
</script>

<Card title={t.job(total, availabilityNames[job.availability])}>
  {#snippet actions()}
    {#if job.finished}
      <span class="cluster" role="status">
        {#if done > 0}<Badge tone="success" icon={TONE_ICONS.success}>{t.changed(done)}</Badge>{/if}
        {#if superseded > 0}<Badge>{t.superseded(superseded)}</Badge>{/if}
        {#if failed.length > 0}
          <Badge tone="danger" icon={TONE_ICONS.danger}>{t.failed(failed.length)}</Badge>
        {/if}
      </span>
      {#if retriable}<Button small icon={RotateCw} onclick={retry}>{t.retry}</Button>{/if}
      <Button small variant="quiet" onclick={dismiss}>{t.dismiss}</Button>
    {:else}
      <Button small onclick={() => (stopping = true)}>{t.stop}</Button>
    {/if}
  {/snippet}
  {#if !job.finished}
    <ProgressBar
      label={pauses.length > 0 ? t.paused : t.working}
      value={ended}
      max={total}
      detail={t.partOf(formatCount(ended), formatCount(total))}
    />
    <p class="muted small">{t.background}</p>
    {#each pauses as { code, message, remedy, detail } (code)}
      <Notice tone="warning" title={message}>{remedy} {detail} ({code})</Notice>
    {/each}
  {/if}
  <FormProblem {submission} />
  {#if failed.length > 0}<Rows label={t.failures} rows={failed} {titles} />{/if}
  {#if failed.length < total}
    <Disclosure summary={t.results}><Rows label={t.results} rows={job.rows} {titles} /></Disclosure>
  {/if}
</Card>

<ConfirmDialog
  bind:open={stopping}
  title={t.stopQuestion}
  confirmLabel={t.stopConfirm}
  cancelLabel={t.goOn}
  danger
  onconfirm={dismiss}
>
  <p>{t.stopConsequence}</p>
</ConfirmDialog>
