<script lang="ts">
  import Ban from "@lucide/svelte/icons/ban";
  import CloudCog from "@lucide/svelte/icons/cloud-cog";
  import FilePlus from "@lucide/svelte/icons/file-plus";
  import Pencil from "@lucide/svelte/icons/pencil";
  import Replace from "@lucide/svelte/icons/replace";
  import Button from "../../components/Button.svelte";
  import Disclosure from "../../components/Disclosure.svelte";
  import type { Access, DocumentEntry, PatientId } from "../../lib/bindings";
  import AvailabilityDialog from "./changes/AvailabilityDialog.svelte";
  import CancelDialog from "./changes/CancelDialog.svelte";
  import CorrectDialog from "./changes/CorrectDialog.svelte";
  import FollowUpDialog from "./changes/FollowUpDialog.svelte";
  import { t } from "./changes/messages";
  import DocumentAccess from "./consent/DocumentAccess.svelte";
  import { followOffice } from "./office.svelte";
  import { isChangeable } from "./ownership";

  interface Props {
    entry: DocumentEntry;
    patient: PatientId;
    access: Access;
    onchanged: () => void;
  }

  const CHANGES = [
    { name: "correct", icon: Pencil },
    { name: "availability", icon: CloudCog },
    { name: "replaces", icon: Replace },
    { name: "appends", icon: FilePlus },
    { name: "cancel", icon: Ban },
  ] as const;

  let { entry, patient, access, onchanged }: Props = $props();

  const remote = followOffice();
  const office = $derived(remote.value);
  /** Holds the entry that was chosen, whatever the list shows afterwards. */
  let opened = $state.raw<{ name: (typeof CHANGES)[number]["name"]; entry: DocumentEntry }>();

  function onclose() {
    opened = undefined;
  }
</script>

<DocumentAccess entries={[entry]} {patient} {access} />
{#if office && isChangeable(entry, office)}
  <div class="changes">
    <Disclosure summary={t.summary}>
      <div class="cluster">
        {#each CHANGES as { name, icon } (name)}
          <Button small {icon} onclick={() => (opened = { name, entry })}>{t.actions[name]}</Button>
        {/each}
      </div>
    </Disclosure>
  </div>
{/if}

{#if opened && office}
  {@const change = { entry: opened.entry, patient, onchanged, onclose }}
  {#if opened.name === "correct"}
    <CorrectDialog {change} {office} />
  {:else if opened.name === "availability"}
    <AvailabilityDialog {change} />
  {:else if opened.name === "cancel"}
    <CancelDialog {change} />
  {:else}
    <FollowUpDialog {change} {office} kind={opened.name} />
  {/if}
{/if}

<style>
  .changes {
    flex-basis: 100%;
  }
</style>
