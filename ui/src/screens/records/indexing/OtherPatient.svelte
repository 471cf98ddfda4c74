<script lang="ts">
  import Button from "../../../components/Button.svelte";
  import Notice from "../../../components/Notice.svelte";
  import type { IndexForm } from "../../../lib/bindings";
  import { patient } from "../../../lib/patient.svelte";
  import { readPesel } from "../../../lib/pesel";
  import { t } from "./messages";
  import { isSamePatient } from "./patient-text";
  import { patientLine } from "./wording";

  /** `settable` offers to put the document's patient in the patient bar. */
  let { form, settable }: { form: IndexForm; settable: boolean } = $props();

  const pesel = $derived(readPesel(form.patient));
  const isWhole = $derived(!pesel.error || form.patient.includes(":"));
</script>

{#snippet adopt()}
  <Button small onclick={() => patient.set({ kind: "pesel", number: pesel.digits })}>
    {t.switchPatient}
  </Button>
{/snippet}

{#if patient.current && isWhole && !isSamePatient(form.patient, patient.current)}
  <Notice
    tone="warning"
    title={t.otherPatient}
    actions={settable && !pesel.error ? adopt : undefined}
  >
    {t.otherPatientHint(patientLine(form))}
  </Notice>
{/if}
