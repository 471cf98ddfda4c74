<!--
@component
From a file or a paper document, through the form and a look at what will be sent, to P1's answer.
-->
<script lang="ts">
  import { untrack } from "svelte";
  import Loading from "../../../components/Loading.svelte";
  import ProblemNotice from "../../../components/ProblemNotice.svelte";
  import { commands, Task } from "../../../lib/backend";
  import type { Indexed, PatientId, PickedFile, RecordsOffice } from "../../../lib/bindings";
  import { patient } from "../../../lib/patient.svelte";
  import { Draft, type Earlier } from "./draft.svelte";
  import DraftForm from "./DraftForm.svelte";
  import { t } from "./messages";
  import Receipt from "./Receipt.svelte";
  import Source from "./Source.svelte";

  interface Props {
    office: RecordsOffice;
    earlier?: Earlier;
    onindexed?: (indexed: Indexed) => void;
  }

  let { office, earlier, onindexed }: Props = $props();

  const reading = new Task();
  let draft = $state.raw<Draft | null>(null);
  let done = $state.raw<{ indexed: Indexed; draft: Draft } | null>(null);

  $effect(() => {
    const { current } = patient;
    void untrack(() => followPatient(current));
  });

  /** A change of patient clears the screen, unless it is to the patient whom the document names. */
  async function followPatient(current: PatientId | null) {
    reading.cancel();
    done = null;

    const kept = draft;
    if (!kept || !current) {
      draft = null;
      return;
    }

    kept.adopt(current);

    const namesAnother = await commands
      .namesAnotherPatient(kept.form.patient, current)
      .catch(() => true);
    if (namesAnother && draft === kept) {
      draft = null;
    }
  }

  export async function begin(file: PickedFile | null): Promise<void> {
    const form = await reading.run(() => commands.draftIndex(file?.handle ?? null));

    done = null;
    if (form) {
      draft = new Draft(form, { office, file, patient: patient.current, earlier });
    }
  }

  async function pick() {
    const file = await commands.pickFile();
    if (file) {
      await begin(file);
    }
  }

  function finish(sent: Draft, indexed: Indexed) {
    done = { indexed, draft: sent };
    draft = null;
    onindexed?.(indexed);
  }
</script>

{#if done}<Receipt indexed={done.indexed} form={done.draft.form} />{/if}
{#if reading.problem}<ProblemNotice problem={reading.problem} />{/if}
{#if reading.busy}<Loading label={t.reading} />{/if}
{#if draft}
  {#key draft}
    <DraftForm {draft} {office} onindexed={finish} ondiscard={() => (draft = null)} />
  {/key}
{:else}
  <Source droppable={!earlier} onpick={pick} onpaper={() => begin(null)} />
{/if}
