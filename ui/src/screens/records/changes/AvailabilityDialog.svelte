<script lang="ts">
  import { untrack } from "svelte";
  import { commands } from "../../../lib/backend";
  import AvailabilityField from "../AvailabilityField.svelte";
  import { UNCHANGED, type Change } from "./change";
  import ChangeDialog from "./ChangeDialog.svelte";
  import { t } from "./messages";

  let { change }: { change: Change } = $props();

  const { entry, patient } = untrack(() => change);
  let availability = $state(entry.availability);

  const send = () =>
    commands.correctDocument(patient, entry.unique_id, {
      ...UNCHANGED,
      version: entry.version,
      availability,
    });
</script>

<ChangeDialog
  {change}
  words={t.availability}
  unchanged={availability === entry.availability}
  {send}
>
  <AvailabilityField bind:value={availability} />
</ChangeDialog>
