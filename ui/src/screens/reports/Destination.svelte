<script lang="ts">
  import Folder from "@lucide/svelte/icons/folder";
  import Button from "../../components/Button.svelte";
  import ProblemNotice from "../../components/ProblemNotice.svelte";
  import { Task } from "../../lib/backend";
  import { commands } from "../../lib/bindings";
  import { t } from "./messages";
  import type { ReportsModel } from "./model.svelte";

  let { model }: { model: ReportsModel } = $props();
  const task = new Task();
  const folder = $derived(model.habits.value?.folder);
  const problem = $derived(task.problem ?? model.habits.problem);

  const change = () => task.run(() => commands.chooseReportFolder().then(model.habits.load));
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
