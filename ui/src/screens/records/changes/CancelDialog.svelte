<script lang="ts">
  import { commands } from "../../../lib/backend";
  import type { Change } from "./change";
  import ChangeDialog from "./ChangeDialog.svelte";
  import { t } from "./messages";

  let { change }: { change: Change } = $props();

  const send = () =>
    commands.cancelDocument(change.patient, change.entry.unique_id, change.entry.id);
</script>

<ChangeDialog {change} words={t.cancel} danger {send}>
  <p>{t.cancelConsequence}</p>
  <p class="muted">{t.cancelAlternative}</p>
</ChangeDialog>
