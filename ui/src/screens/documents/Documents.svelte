<script lang="ts">
  import UserRoundSearch from "@lucide/svelte/icons/user-round-search";
  import EmptyState from "../../components/EmptyState.svelte";
  import Page from "../../components/Page.svelte";
  import Tabs from "../../components/Tabs.svelte";
  import { screenVisibility } from "../../lib/backend";
  import { patient } from "../../lib/patient.svelte";
  import Screen from "../../shell/Screen.svelte";
  import { t } from "./messages";
  import Pane from "./Pane.svelte";
  import PatientDocuments from "./PatientDocuments.svelte";

  const TABS = ["patient", "indexing", "availability"] as const;

  const isVisible = screenVisibility();
  let tab = $state<(typeof TABS)[number]>("patient");
</script>

<Page title={t.title}>
  <Tabs
    label={t.title}
    tabs={TABS.map((value) => ({ value, label: t.tabs[value] }))}
    bind:value={tab}
  >
    <Pane visible={tab === "patient"}>
      {#key patient.generation}
        {#if patient.current}
          <PatientDocuments patient={patient.current} />
        {:else}
          <EmptyState icon={UserRoundSearch} title={t.noPatient}>{t.noPatientHint}</EmptyState>
        {/if}
      {/key}
    </Pane>
    <Screen
      load={() => import("../records/Indexing.svelte")}
      visible={isVisible() && tab === "indexing"}
    />
    <Screen
      load={() => import("../records/Availability.svelte")}
      visible={isVisible() && tab === "availability"}
    />
  </Tabs>
</Page>
