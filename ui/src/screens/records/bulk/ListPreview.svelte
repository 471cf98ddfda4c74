<script lang="ts">
  import Button from "../../../components/Button.svelte";
  import Card from "../../../components/Card.svelte";
  import Form from "../../../components/Form.svelte";
  import FormProblem from "../../../components/FormProblem.svelte";
  import { commands } from "../../../lib/backend";
  import type { Availability, BulkItem } from "../../../lib/bindings";
  import { Submission } from "../../../lib/submission.svelte";
  import AvailabilityField from "../AvailabilityField.svelte";
  import { t as shared } from "../messages";
  import { t } from "./messages";

  /** Enough to see that the right column was read. */
  const SAMPLE = 3;

  let { name, items, onclose }: { name: string; items: BulkItem[]; onclose: () => void } = $props();

  const submission = new Submission();
  let availability = $state<Availability>("offline");

  async function place() {
    const job = await submission.run(() => commands.placeBulk(items, availability));
    if (job !== undefined) {
      onclose();
    }
  }
</script>

<Card title={t.found(items.length)} description={name}>
  <Form onsubmit={place}>
    <div class="columns">
      <AvailabilityField label={t.target} bind:value={availability} />
      <div class="sample small">
        {#each items.slice(0, SAMPLE) as { row, unique_id } (row)}
          <p><span class="muted">{t.row} {row}:</span> <code>{unique_id}</code></p>
        {/each}
        {#if items.length > SAMPLE}<p class="muted">{t.andMore(items.length - SAMPLE)}</p>{/if}
      </div>
    </div>
    <FormProblem {submission} />
    <div class="cluster">
      <Button type="submit" variant="primary" busy={submission.busy}>
        {t.start(items.length)}
      </Button>
      <Button variant="quiet" onclick={onclose}>{shared.cancel}</Button>
    </div>
  </Form>
</Card>

<style>
  .sample {
    overflow-wrap: anywhere;
  }
</style>
