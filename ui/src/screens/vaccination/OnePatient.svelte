<!--
@component
One proof, found through the patient's doses or by its id. It is made anew for each patient, which
cancels whatever was asked for the previous one.
-->
<script lang="ts">
  import QrCode from "@lucide/svelte/icons/qr-code";
  import { untrack } from "svelte";
  import Button from "../../components/Button.svelte";
  import Card from "../../components/Card.svelte";
  import EmptyState from "../../components/EmptyState.svelte";
  import Form from "../../components/Form.svelte";
  import Loading from "../../components/Loading.svelte";
  import Notice from "../../components/Notice.svelte";
  import ProblemNotice from "../../components/ProblemNotice.svelte";
  import TextField from "../../components/TextField.svelte";
  import { commands, screenVisibility, Task } from "../../lib/backend";
  import type { FetchedProof, Immunization, PatientId } from "../../lib/bindings";
  import { reveal } from "../../lib/reveal";
  import Doses from "./Doses.svelte";
  import { t } from "./messages";
  import type { PrintSettings } from "./print-settings.svelte";
  import Printout from "./Printout.svelte";
  import Workspace from "./Workspace.svelte";

  let { patient, settings }: { patient: PatientId | null; settings: PrintSettings } = $props();

  const isVisible = screenVisibility();
  const search = new Task();
  const fetching = new Task();
  let searched = false;
  let doses = $state.raw<Immunization[]>();
  /** `null` while the proof is one that was asked for by its id. */
  let chosenDose = $state<string | null>(null);
  let typedId = $state("");
  let idField = $state<HTMLInputElement>();
  let fetched = $state.raw<FetchedProof>();
  let printIsNext = $state(false);

  const idError = $derived(chosenDose === null ? fetching.errorIn("id") : undefined);

  $effect(() => {
    if (isVisible() && !searched) {
      void untrack(findDoses);
    }
  });

  async function findDoses() {
    if (!patient) {
      return;
    }

    searched = true;
    doses = await search.run((task) => commands.vaccinations(task, patient));

    // Someone who has begun typing an id is not interrupted.
    if (typedId !== "") {
      return;
    }

    const last = doses?.at(-1);
    if (last) {
      await fetchProof(last.id, { thenPrint: true });
    } else {
      idField?.focus();
    }
  }

  async function fetchProof(dose: string | null, { thenPrint }: { thenPrint: boolean }) {
    const typedBefore = typedId;
    chosenDose = dose;
    fetched = undefined;

    const reply = await fetching.run((task) =>
      commands.fetchProof(task, dose ?? typedId, dose === null ? null : patient),
    );
    if (!reply) {
      return;
    }

    printIsNext = thenPrint && typedId === typedBefore;
    fetched = reply;
  }

  function cancel() {
    fetching.cancel();
    chosenDose = null;
    idField?.focus();
  }
</script>

<Workspace>
  {#snippet request()}
    <Doses
      {search}
      {doses}
      chosen={chosenDose}
      onchoose={(dose: string) => fetchProof(dose, { thenPrint: false })}
      onretry={findDoses}
    />
    <Card>
      <Form onsubmit={() => fetchProof(null, { thenPrint: true })}>
        <TextField
          name="vaccination"
          label={t.id}
          hint={t.idHint}
          error={idError}
          bind:value={typedId}
          bind:element={idField}
        />
        <div>
          <Button type="submit" busy={fetching.busy && chosenDose === null}>{t.fetchProof}</Button>
        </div>
      </Form>
    </Card>
  {/snippet}

  {#if fetched && settings.loaded}
    {@const { proof, handle } = fetched}
    <Printout
      proofs={handle}
      title="{proof.given_names} {proof.surname_initial}."
      description={proof.verified ? `✓ ${t.verified}` : undefined}
      {settings}
      takesFocus={printIsNext}
    >
      {#each proof.warnings as warning (warning.code)}
        <Notice tone="warning" title={warning.message}>{warning.remedy}</Notice>
      {/each}
      {#if patient && chosenDose === null && !doses?.some(({ id }) => id === proof.vaccination_id)}
        <Notice title={t.notFromDoses}>{t.notFromDosesHint}</Notice>
      {/if}
    </Printout>
  {:else}
    <Card fill>
      {#if fetching.busy || fetched}
        <Loading label={t.fetchingProof} rows={4} />
        <div><Button small onclick={cancel}>{t.cancel}</Button></div>
      {:else if fetching.problem && !idError}
        <div {@attach reveal}>
          <ProblemNotice
            problem={fetching.problem}
            onretry={() => fetchProof(chosenDose, { thenPrint: true })}
          />
        </div>
      {:else}
        <EmptyState icon={QrCode} title={t.noProof}>{t.noProofHint}</EmptyState>
      {/if}
    </Card>
  {/if}
</Workspace>
