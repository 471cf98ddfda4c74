<script lang="ts">
  import UserRoundSearch from "@lucide/svelte/icons/user-round-search";
  import EmptyState from "../../components/EmptyState.svelte";
  import Page from "../../components/Page.svelte";
  import { patient } from "../../lib/patient.svelte";
  import { t } from "./messages";
  import PatientDocuments from "./PatientDocuments.svelte";
</script>

{#key patient.generation}
  {#if patient.current}
    <PatientDocuments patient={patient.current} />
  {:else}
    <Page title={t.title}>
      <EmptyState icon={UserRoundSearch} title={t.noPatient}>{t.noPatientHint}</EmptyState>
    </Page>
  {/if}
{/key}
