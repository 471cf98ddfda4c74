<script lang="ts">
  import Button from "../../../components/Button.svelte";
  import Notice from "../../../components/Notice.svelte";
  import ProblemNotice from "../../../components/ProblemNotice.svelte";
  import { commands } from "../../../lib/backend";
  import type { IndexForm } from "../../../lib/bindings";
  import { LiveQuery } from "../../../lib/live-query.svelte";
  import { patient } from "../../../lib/patient.svelte";
  import { t } from "./messages";
  import { patientLine } from "./wording";

  /** `settable` offers to put the document's patient in the patient bar. */
  let { form, settable }: { form: IndexForm; settable: boolean } = $props();

  const comparison = new LiveQuery(
    () => ({ typed: form.patient, chosen: patient.current }),
    async ({ typed, chosen }) => ({
      namesAnother: chosen !== null && (await commands.namesAnotherPatient(typed, chosen)),
      reading: await commands.readPesel(typed),
    }),
  );
  /** The document's PESEL, if it names its patient by one. */
  const pesel = $derived.by(() => {
    const reading = comparison.answer?.reading;
    return reading && !reading.error ? reading.digits : null;
  });

  function choosePatient() {
    if (pesel) {
      patient.set({ kind: "pesel", number: pesel });
    }
  }
</script>

{#snippet choose()}
  <Button small onclick={choosePatient}>{t.switchPatient}</Button>
{/snippet}

{#if comparison.problem}
  <ProblemNotice problem={comparison.problem} />
{:else if comparison.answer?.namesAnother}
  <Notice tone="warning" title={t.otherPatient} actions={settable && pesel ? choose : undefined}>
    {t.otherPatientHint(patientLine(form))}
  </Notice>
{/if}
