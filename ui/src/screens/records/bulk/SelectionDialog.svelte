<script lang="ts">
  import Button from "../../../components/Button.svelte";
  import Dialog from "../../../components/Dialog.svelte";
  import Form from "../../../components/Form.svelte";
  import FormProblem from "../../../components/FormProblem.svelte";
  import Notice from "../../../components/Notice.svelte";
  import { commands } from "../../../lib/backend";
  import type { Availability, DocumentEntry } from "../../../lib/bindings";
  import { Submission } from "../../../lib/submission.svelte";
  import { formatId, titleOf } from "../../documents/naming";
  import AvailabilityField from "../AvailabilityField.svelte";
  import { t as shared } from "../messages";
  import Jobs from "./Jobs.svelte";
  import { t } from "./messages";

  interface Props {
    entries: DocumentEntry[];
    /** How many of the ticked entries are not the clinic's to change. */
    skipped: number;
    onclose: (changed: boolean) => void;
  }

  let { entries, skipped, onclose }: Props = $props();
  const id = $props.id();

  const submission = new Submission();
  let availability = $state<Availability>("offline");
  let job = $state<number>();

  const titles = $derived(new Map(entries.map((entry) => [entry.unique_id, titleOf(entry)])));
  const close = () => onclose(job !== undefined);

  async function place() {
    const items = entries.map(({ unique_id, patient }, index) => ({
      row: index + 1,
      unique_id,
      patient: formatId(patient) ?? null,
    }));

    job = await submission.run(() => commands.placeBulk(items, availability));
  }
</script>

<Dialog open wide={job !== undefined} title={t.title} ondismiss={close}>
  {#if job === undefined}
    <Form {id} onsubmit={place}>
      {#if skipped > 0}<Notice>{t.skipped(skipped)}</Notice>{/if}
      <AvailabilityField label={t.target} bind:value={availability} />
      <FormProblem {submission} />
    </Form>
  {:else}
    <Jobs only={{ job, titles }} />
  {/if}
  {#snippet actions()}
    <Button onclick={close}>{job === undefined ? shared.cancel : shared.close}</Button>
    {#if job === undefined}
      <Button type="submit" form={id} variant="primary" busy={submission.busy}>
        {t.start(entries.length)}
      </Button>
    {/if}
  {/snippet}
</Dialog>
