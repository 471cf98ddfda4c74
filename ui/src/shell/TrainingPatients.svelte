<script lang="ts">
  import GraduationCap from "@lucide/svelte/icons/graduation-cap";
  import Button from "../components/Button.svelte";
  import Dialog from "../components/Dialog.svelte";
  import type { PatientId, TrainingPatient } from "../lib/bindings";
  import Choice from "./Choice.svelte";
  import { t } from "./messages";

  interface Props {
    patients: TrainingPatient[];
    onchoose: (id: PatientId) => void;
  }

  let { patients, onchoose }: Props = $props();

  let open = $state(false);
  const cases: Partial<Record<string, string>> = $derived(t.trainingCases);
</script>

<Button icon={GraduationCap} onclick={() => (open = true)}>{t.trainingPatients}</Button>
<Dialog bind:open title={t.trainingPatients}>
  <div class="stack tight">
    {#each patients as each (each.pesel)}
      <Choice
        title={each.name}
        note={each.pesel}
        description={cases[each.case] ?? ""}
        onclick={() => onchoose({ kind: "pesel", number: each.pesel })}
      />
    {/each}
  </div>
</Dialog>
