<script lang="ts">
  import CloudCog from "@lucide/svelte/icons/cloud-cog";
  import Button from "../../components/Button.svelte";
  import type { Access, DocumentEntry, PatientId } from "../../lib/bindings";
  import { t } from "./bulk/messages";
  import SelectionDialog from "./bulk/SelectionDialog.svelte";
  import DocumentAccess from "./consent/DocumentAccess.svelte";
  import { followOffice } from "./office.svelte";
  import { isChangeable } from "./ownership";

  interface Props {
    entries: DocumentEntry[];
    patient: PatientId;
    access: Access;
    onchanged?: () => void;
  }

  let { entries, patient, access, onchanged }: Props = $props();

  const office = followOffice();
  const own = $derived(
    entries.filter((entry) => office.value && isChangeable(entry, office.value)),
  );
  let changing = $state(false);

  function close(changed: boolean) {
    changing = false;
    if (changed) {
      onchanged?.();
    }
  }
</script>

{#if own.length > 0}
  <Button small icon={CloudCog} onclick={() => (changing = true)}>{t.changeTicked}</Button>
{/if}
<DocumentAccess {entries} {patient} {access} ticked />
{#if changing}
  <SelectionDialog entries={own} skipped={entries.length - own.length} onclose={close} />
{/if}
