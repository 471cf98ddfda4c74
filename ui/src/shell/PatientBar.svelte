<!--
@component
Shows either the form or the chosen patient, never both, so that a half-typed number cannot sit
above another patient's data.
-->
<script lang="ts">
  import UserRound from "@lucide/svelte/icons/user-round";
  import X from "@lucide/svelte/icons/x";
  import { tick } from "svelte";
  import Button from "../components/Button.svelte";
  import { desk } from "../lib/backend";
  import type { PatientId } from "../lib/bindings";
  import { patient } from "../lib/patient.svelte";
  import { isShortcut } from "../lib/shortcut";
  import { t } from "./messages";
  import PatientForm from "./PatientForm.svelte";
  import PatientSummary from "./PatientSummary.svelte";
  import TrainingPatients from "./TrainingPatients.svelte";

  let bar: HTMLElement;

  /** Moves the focus to the number field, or to the chosen patient. */
  export function focus(): void {
    bar.querySelector<HTMLElement>("input, [tabindex]")?.focus();
  }

  async function change(id: PatientId | null) {
    patient.set(id);
    await tick();

    // A screen may already have taken the focus for its next step.
    if (id === null || document.activeElement === document.body) {
      focus();
    }
  }

  function onkeydown(event: KeyboardEvent) {
    if (patient.current || !isShortcut(event, "F2")) {
      return;
    }

    focus();

    // The next patient's number replaces what is left of the last attempt.
    bar.querySelector("input")?.select();
  }
</script>

<svelte:window {onkeydown} />

<section bind:this={bar} class="screen-only" class:chosen={patient.current} aria-label={t.patient}>
  <span class="title"><UserRound size={18} /><span>{t.patient}</span></span>
  {#if patient.current}
    <PatientSummary id={patient.current} />
    <Button icon={X} shortcut="F2" onclick={() => change(null)}>{t.clearPatient}</Button>
  {:else}
    {#key patient.generation}<PatientForm onchoose={change} />{/key}
    {#if desk.open?.trainee}
      <TrainingPatients patients={desk.open.trainee.patients} onchoose={change} />
    {/if}
  {/if}
</section>

<style>
  section {
    display: flex;
    flex: none;
    align-items: flex-start;
    gap: var(--space-4);
    padding: var(--space-2) var(--gutter);
    border-bottom: 1px solid var(--border);
    background: var(--surface);
  }
  .chosen {
    background: var(--accent-soft);
  }
  .title {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    height: var(--control-height);
    font-weight: 600;
  }
  .title :global(svg) {
    color: var(--accent);
  }
  @media (max-width: 52rem) {
    section {
      gap: var(--space-3);
    }
    .title span {
      display: none;
    }
  }
</style>
