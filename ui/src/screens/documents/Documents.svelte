<script lang="ts">
  import FileInput from "@lucide/svelte/icons/file-input";
  import UserRoundSearch from "@lucide/svelte/icons/user-round-search";
  import { tick } from "svelte";
  import Button from "../../components/Button.svelte";
  import EmptyState from "../../components/EmptyState.svelte";
  import Page from "../../components/Page.svelte";
  import ProblemNotice from "../../components/ProblemNotice.svelte";
  import Tabs from "../../components/Tabs.svelte";
  import { commands, onFilesDropped, screenVisibility, Task, toProblem } from "../../lib/backend";
  import type { PickedFile } from "../../lib/bindings";
  import { navigation } from "../../lib/navigation.svelte";
  import { patient } from "../../lib/patient.svelte";
  import Screen from "../../shell/Screen.svelte";
  import { t } from "./messages";
  import type { Opening } from "./opening";
  import Pane from "./Pane.svelte";
  import PatientDocuments from "./PatientDocuments.svelte";

  const TABS = ["patient", "indexing", "availability"] as const;

  const isVisible = screenVisibility();
  let tab = $state<(typeof TABS)[number]>("patient");
  const picking = new Task();
  let opened = $state.raw<{ opening: Opening; generation: number; opener: Element | null }>();

  // Before the screen is drawn, so that the last patient's document never stands under the new name.
  $effect.pre(() => {
    if (opened && opened.generation !== patient.generation) {
      opened = undefined;
    }
  });

  navigation().onArrival("documents", (wanted) => {
    opened = undefined;
    tab = wanted;
  });

  onFilesDropped((files) => {
    if (opened || tab === "patient") {
      openFiles(files);
    }
  });

  function open(opening: Opening) {
    const opener = opened?.opener ?? document.activeElement;
    opened = { opening, generation: patient.generation, opener };
  }

  function openFiles(files: PickedFile[]) {
    if (files.length > 0) {
      open({ kind: "files", files, patient: patient.current });
    }
  }

  async function pick() {
    openFiles((await picking.run(() => commands.pickFiles())) ?? []);
  }

  async function close() {
    const opener = opened?.opener;
    opened = undefined;
    await tick();

    if (opener instanceof HTMLElement) {
      opener.focus();
    }
  }
</script>

{#each opened ? [opened.opening] : [] as opening (opening)}
  {#await import("./viewer/Viewer.svelte") then { default: Viewer }}
    <Viewer {opening} onclose={close} />
  {:catch error}
    <ProblemNotice problem={toProblem(error)} onretry={close} />
  {/await}
{/each}
<Pane visible={!opened}>
  <Page title={t.title}>
    {#snippet actions()}
      <Button icon={FileInput} shortcut="Ctrl+O" busy={picking.busy} onclick={pick}>
        {t.openFile}
      </Button>
    {/snippet}
    <div class="tabs">
      <Tabs
        label={t.title}
        tabs={TABS.map((value) => ({ value, label: t.tabs[value] }))}
        bind:value={tab}
      >
        {#if picking.problem}<ProblemNotice problem={picking.problem} />{/if}
        <Pane visible={tab === "patient"}>
          {#key patient.generation}
            {#if patient.current}
              <PatientDocuments patient={patient.current} onopen={open} />
            {:else}
              <EmptyState icon={UserRoundSearch} title={t.noPatient}>{t.noPatientHint}</EmptyState>
            {/if}
          {/key}
        </Pane>
        <Screen
          load={() => import("../records/Indexing.svelte")}
          visible={isVisible() && !opened && tab === "indexing"}
        />
        <Screen
          load={() => import("../records/Availability.svelte")}
          visible={isVisible() && !opened && tab === "availability"}
        />
      </Tabs>
    </div>
  </Page>
</Pane>

<style>
  .tabs {
    display: contents;
  }
  /* The tabs stand beside the title, which gives the list another row on a laptop's screen. */
  @media (min-width: 72rem) {
    .tabs > :global(*) > :global([role="tablist"]) {
      margin: calc(-1 * (var(--control-height) + var(--space-4))) 12rem 0 11rem;
      border-color: transparent;
    }
  }
</style>
