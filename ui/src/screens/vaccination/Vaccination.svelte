<script lang="ts">
  import { untrack } from "svelte";
  import Page from "../../components/Page.svelte";
  import Segmented from "../../components/Segmented.svelte";
  import { onFilesDropped, screenVisibility } from "../../lib/backend";
  import type { PickedFile } from "../../lib/bindings";
  import { patient } from "../../lib/patient.svelte";
  import Help from "./Help.svelte";
  import ListLoader from "./ListLoader.svelte";
  import { t } from "./messages";
  import OnePatient from "./OnePatient.svelte";
  import { PrintSettings } from "./print-settings.svelte";

  const isVisible = screenVisibility();
  const settings = new PrintSettings();
  let mode = $state<"one" | "list">("one");
  let listLoader = $state<{ read: (file: PickedFile) => Promise<void> }>();

  // A printer may have been plugged in since the last visit.
  $effect(() => {
    if (isVisible()) {
      void untrack(() => settings.load());
    }
  });

  $effect(() => {
    if (patient.current) {
      mode = "one";
    }
  });

  onFilesDropped(([file]) => {
    if (!file) {
      return;
    }

    mode = "list";
    void listLoader?.read(file);
  });
</script>

<Page title={t.title}>
  {#snippet actions()}
    <Help />
    <Segmented
      label={t.mode}
      hideLabel
      options={[
        { value: "one", label: t.onePatient },
        { value: "list", label: t.list },
      ]}
      bind:value={mode}
    />
  {/snippet}
  <!-- Both stay mounted, so that a long list goes on while a patient is served. -->
  <div class="mode" class:away={mode !== "one"}>
    {#key patient.generation}<OnePatient patient={patient.current} {settings} />{/key}
  </div>
  <div class="mode" class:away={mode !== "list"}>
    <ListLoader bind:this={listLoader} {settings} />
  </div>
</Page>

<style>
  .mode {
    display: contents;
  }
  .away {
    display: none;
  }
</style>
