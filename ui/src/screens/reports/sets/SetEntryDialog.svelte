<script lang="ts">
  import { untrack } from "svelte";
  import Button from "../../../components/Button.svelte";
  import Dialog from "../../../components/Dialog.svelte";
  import Form from "../../../components/Form.svelte";
  import ProblemNotice from "../../../components/ProblemNotice.svelte";
  import TextField from "../../../components/TextField.svelte";
  import { Task } from "../../../lib/backend";
  import { commands, type OrderRequest, type Report, type ReportSet } from "../../../lib/bindings";
  import { toasts } from "../../../lib/toasts.svelte";
  import RequestFields from "../form/RequestFields.svelte";
  import { t } from "../messages";
  import type { ReportsModel } from "../model.svelte";
  import { errorFor, isInRequest } from "../wording";

  interface Props {
    model: ReportsModel;
    report: Report;
    initial: OrderRequest;
    /** The entry being changed. Without it, the user names a set to add to. */
    replaces?: { set: ReportSet; position: number };
    onclose: () => void;
  }

  let { model, report, initial, replaces, onclose }: Props = $props();
  const id = $props.id();
  const task = new Task();
  let request = $state.raw(untrack(() => initial));
  let name = $state("");

  async function add() {
    await commands.addToSet(name, request);
    toasts.show(t.addedToSet(name.trim()), { tone: "success" });
  }

  /** The old entry goes only once the new one is accepted, and is not the same one. */
  async function replace({ set, position }: { set: ReportSet; position: number }) {
    await commands.addToSet(set.name, request);
    const grown = (await commands.reportSets()).find((other) => other.name === set.name);
    if (grown && grown.reports.length > set.reports.length) {
      await commands.removeFromSet(set.name, position);
    }
  }

  const save = () =>
    task.run(async () => {
      await (replaces ? replace(replaces) : add());
      onclose();
      await model.sets.load();
    });
</script>

<Dialog
  open
  wide
  title={replaces ? t.editEntryTitle(replaces.set.name) : t.addToSetTitle}
  ondismiss={onclose}
>
  <Form {id} onsubmit={save}>
    {#if !replaces}
      <TextField
        label={t.setName}
        hint={t.setNameHint}
        error={errorFor(task.problem, "set")}
        bind:value={name}
      />
      {#if model.sets.value?.length}
        <div class="cluster" role="group" aria-labelledby="{id}-sets">
          <span id="{id}-sets" class="muted small">{t.existingSets}:</span>
          {#each model.sets.value as set (set.name)}
            <Button small onclick={() => (name = set.name)}>{set.name}</Button>
          {/each}
        </div>
      {/if}
    {/if}
    <h3>{report.name}</h3>
    <RequestFields
      {report}
      {request}
      monthly
      problem={task.problem}
      onchange={(changed: OrderRequest) => (request = changed)}
    />
    {#if task.problem && !isInRequest(task.problem, report) && !task.errorIn("set")}
      <ProblemNotice problem={task.problem} />
    {/if}
  </Form>
  {#snippet actions()}
    <Button onclick={onclose}>{t.cancel}</Button>
    <Button type="submit" form={id} variant="primary" busy={task.busy}>
      {replaces ? t.saveEntry : t.addToSet}
    </Button>
  {/snippet}
</Dialog>
