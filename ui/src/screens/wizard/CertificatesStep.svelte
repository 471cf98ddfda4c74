<script lang="ts">
  import Button from "../../components/Button.svelte";
  import Notice from "../../components/Notice.svelte";
  import type { PickedFile } from "../../lib/bindings";
  import CertificateFiles from "../administration/certificates/CertificateFiles.svelte";
  import type { Answers } from "./answers.svelte";
  import { t } from "./messages";
  import Step from "./Step.svelte";

  let { answers, onback, onnext }: { answers: Answers; onback: () => void; onnext: () => void } =
    $props();

  /** The files that were not enough; the reminder goes when they change. */
  let refused = $state.raw<PickedFile[]>();
  let nextButton = $state<HTMLButtonElement>();

  const reading = $derived(answers.certificates);
  const uses = $derived(reading.inspection?.certificates.map((found) => found.purpose) ?? []);
  const isComplete = $derived(uses.includes("tls") && uses.includes("wss"));

  // The password field had the focus, and goes when the files open.
  $effect(() => {
    if (isComplete && document.activeElement === document.body) {
      nextButton?.focus();
    }
  });

  function next() {
    refused = reading.files;

    if (!reading.inspection || !isComplete) {
      return;
    }

    answers.suggestClinic(reading.inspection.clinic);
    onnext();
  }
</script>

<Step title={t.certificates.title} about={t.certificates.about} {onback}>
  <CertificateFiles {reading} />
  {#if refused === reading.files && !isComplete && !reading.problem && !reading.busy}
    <Notice tone="warning">{t.certificates.incomplete}</Notice>
  {/if}
  {#snippet actions()}
    <Button variant={isComplete ? "primary" : "secondary"} bind:element={nextButton} onclick={next}>
      {t.next(t.steps.clinic)}
    </Button>
  {/snippet}
</Step>
