<script lang="ts">
  import ShieldQuestion from "@lucide/svelte/icons/shield-question-mark";
  import Button from "../../components/Button.svelte";
  import type { Access, PatientId } from "../../lib/bindings";
  import { t } from "./consent/messages";
  import QuestionDialog from "./consent/QuestionDialog.svelte";

  let { patient, access }: { patient: PatientId; access: Access } = $props();

  let asking = $state(false);
</script>

<Button icon={ShieldQuestion} onclick={() => (asking = true)}>{t.open}</Button>
{#if asking}<QuestionDialog {patient} {access} onclose={() => (asking = false)} />{/if}
