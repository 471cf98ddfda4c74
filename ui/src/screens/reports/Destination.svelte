<script lang="ts">
  import Folder from "@lucide/svelte/icons/folder";
  import Button from "../../components/Button.svelte";
  import ProblemNotice from "../../components/ProblemNotice.svelte";
  import { Task } from "../../lib/backend";
  import { commands } from "../../lib/bindings";
  import { t } from "./messages";
  import type { Office } from "./office.svelte";

  let { office }: { office: Office } = $props();
  const task = new Task();
  const folder = $derived(office.habits.value?.folder);
  const problem = $derived(task.problem ?? office.habits.problem);

  const change = () => task.run(() => commands.chooseReportFolder().then(office.habits.load));
</script>

<div class="destination small">
  <span class="label muted"><Folder size={15} />{t.folder}:</span>
  <span class="truncate" title={folder}>{folder}</span>
  <span class="label">
    <Button variant="quiet" small onclick={change}>{t.changeFolder}</Button>
  </span>
</div>
{#if problem}<ProblemNotice {problem} />{/if}

<style>
  .destination,
  .label {
    display: flex;
    align-items: center;
    gap: var(--space-2);
  }
  .label {
    flex: none;
  }
</style>
