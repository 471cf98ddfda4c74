<script lang="ts">
  import Download from "@lucide/svelte/icons/download";
  import X from "@lucide/svelte/icons/x";
  import Button from "../../../components/Button.svelte";
  import Card from "../../../components/Card.svelte";
  import ConfirmDialog from "../../../components/ConfirmDialog.svelte";
  import Notice from "../../../components/Notice.svelte";
  import ProblemNotice from "../../../components/ProblemNotice.svelte";
  import { Task } from "../../../lib/backend";
  import { commands, type PlacedSet, type ReportSet } from "../../../lib/bindings";
  import { toasts } from "../../../lib/toasts.svelte";
  import { t } from "../messages";
  import type { ReportsModel } from "../model.svelte";
  import PersonalDataBadge from "../PersonalDataBadge.svelte";
  import { startingRequest } from "../request";
  import { describeRequest } from "../wording";
  import SchedulerCommand from "./SchedulerCommand.svelte";
  import SetEntryDialog from "./SetEntryDialog.svelte";

  let { model, set }: { model: ReportsModel; set: ReportSet } = $props();
  const task = new Task();
  let refused = $state.raw<PlacedSet["refused"]>([]);
  let edited = $state<number | null>(null);
  let removing = $state(false);

  const fetchSet = () =>
    task.run(async () => {
      const placed = await commands.placeSet(set.name);
      refused = placed.refused;

      if (placed.orders.length > 0) {
        toasts.show(t.setPlaced(placed.folder));
      }

      if (refused.length === 0) {
        await model.showOrders();
      }
    });

  const remove = (position: number | null) =>
    task.run(() => commands.removeFromSet(set.name, position).then(model.sets.load));

  function removeEntry(position: number) {
    // A set goes with its last report.
    if (set.reports.length === 1) {
      removing = true;
    } else {
      void remove(position);
    }
  }
</script>

<Card title={set.name} description={t.reports(set.reports.length)}>
  {#snippet actions()}
    <Button variant="quiet" onclick={() => (removing = true)}>{t.removeSet}</Button>
    <Button icon={Download} busy={task.busy} onclick={fetchSet}>
      {t.fetchSet}
    </Button>
  {/snippet}
  {#if task.problem}<ProblemNotice problem={task.problem} />{/if}
  {#each refused as [code, problem], index (index)}
    <Notice tone="warning" title={t.setRefused(model.report(code)?.name ?? code)}>
      {problem.message}
      {problem.remedy}
      <code>{problem.code}</code>
    </Notice>
  {/each}
  <ul class="stack tight">
    {#each set.reports as request, position (position)}
      {@const report = model.report(request.code)}
      <li class="cluster">
        <div class="about">
          <div class="cluster">
            {report?.name ?? request.code}
            {#if report?.personal_data}<PersonalDataBadge />{/if}
          </div>
          <p class="muted small">{describeRequest(request, report)}</p>
        </div>
        {#if report?.active}
          <Button small onclick={() => (edited = position)}>{t.editEntry}</Button>
        {/if}
        <Button
          variant="quiet"
          small
          icon={X}
          label={t.removeEntry}
          onclick={() => {
            removeEntry(position);
          }}
        />
        {#if report && edited === position}
          <SetEntryDialog
            {model}
            {report}
            initial={startingRequest(report, request)}
            replaces={{ set, position }}
            onclose={() => (edited = null)}
          />
        {/if}
      </li>
    {/each}
  </ul>
  <SchedulerCommand set={set.name} folder={model.habits.value?.folder ?? "."} />
</Card>

<ConfirmDialog
  bind:open={removing}
  title={t.removeSetTitle(set.name)}
  confirmLabel={t.removeSet}
  danger
  onconfirm={() => void remove(null)}
>
  <p>{t.removeSetAdvice}</p>
</ConfirmDialog>

<style>
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  .about {
    flex: 1 1 16rem;
    overflow-wrap: anywhere;
  }
</style>
