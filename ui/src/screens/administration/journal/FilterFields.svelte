<script lang="ts">
  import Select from "../../../components/Select.svelte";
  import TextField from "../../../components/TextField.svelte";
  import type { Action, JournalFilter } from "../../../lib/bindings";
  import { preferences } from "../../../lib/preferences.svelte";
  import type { Submission } from "../../../lib/submission.svelte";
  import { actionNames } from "./actions";
  import { t } from "./messages";

  let { filter = $bindable(), submission }: { filter: JournalFilter; submission: Submission } =
    $props();

  const actions = $derived(
    (Object.keys(actionNames) as Action[])
      .map((value) => ({ value, label: actionNames[value] }))
      .sort((a, b) => a.label.localeCompare(b.label, preferences.language)),
  );
</script>

<div class="columns">
  <TextField
    label={t.from}
    placeholder={t.datePattern}
    bind:value={filter.from}
    error={submission.errorIn("from")}
  />
  <TextField
    label={t.to}
    placeholder={t.datePattern}
    bind:value={filter.to}
    error={submission.errorIn("to")}
  />
  <TextField label={t.login} bind:value={filter.login} />
  <TextField label={t.patient} placeholder={t.patientPattern} bind:value={filter.patient} />
  <Select
    label={t.action}
    options={[{ value: null, label: t.anyAction }, ...actions]}
    bind:value={filter.action}
  />
</div>

<style>
  .columns {
    grid-template-columns: repeat(auto-fit, minmax(10rem, 1fr));
  }
</style>
