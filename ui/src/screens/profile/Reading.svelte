<!--
@component
One operation: its form, and what came back.
-->
<script lang="ts">
  import TextCursorInput from "@lucide/svelte/icons/text-cursor-input";
  import { untrack } from "svelte";
  import Card from "../../components/Card.svelte";
  import EmptyState from "../../components/EmptyState.svelte";
  import Notice from "../../components/Notice.svelte";
  import ProgressBar from "../../components/ProgressBar.svelte";
  import { screenVisibility } from "../../lib/backend";
  import type { ProfileOperation } from "../../lib/bindings";
  import Criteria from "./Criteria.svelte";
  import Failure from "./Failure.svelte";
  import { t } from "./messages";
  import DrillDown from "./DrillDown.svelte";
  import { defaults, formFields, missingFields, takesPatient, type Values } from "./operations";
  import { OperationReader } from "./reader.svelte";
  import Reply from "./Reply.svelte";
  import { getProfileContext } from "./context";

  interface Props {
    operation: ProfileOperation;
    /** What a row has filled in, which the form then leaves out. */
    given?: Values;
    shown: boolean;
  }

  let { operation, given = {}, shown }: Props = $props();

  const { patient } = getProfileContext();
  const isVisible = screenVisibility();
  const reader = untrack(() => new OperationReader(operation, patient));
  const { task } = reader;
  let values = $state(untrack(() => ({ ...defaults(operation), ...given })));
  let started = false;

  const fields = $derived(formFields(operation).filter(({ name }) => !Object.hasOwn(given, name)));
  const isInField = $derived(fields.some(({ name }) => task.errorIn("parameter", name)));

  // A read is journalled and seen by P1, so only a tab that is in view starts one.
  $effect(() => {
    if (!shown || !isVisible() || started) {
      return;
    }

    started = true;

    untrack(() => {
      if (missingFields(operation, values).length === 0) {
        void read();
      }
    });
  });

  function read() {
    return reader.read($state.snapshot(values));
  }
</script>

<DrillDown>
  {#snippet children(open)}
    {#if operation.description}<p class="about muted">{operation.description}</p>{/if}
    {#if !takesPatient(operation) && Object.keys(given).length === 0}
      <Notice tone="warning" title={t.notThePatients}>{t.notThePatientsHint}</Notice>
    {/if}
    {#if fields.length > 0}<Criteria {fields} bind:values {task} onsubmit={read} />{/if}
    {#if reader.reply}
      <Reply {operation} {reader} reply={reader.reply} onopen={open} onrefresh={read} />
    {:else if task.busy}
      <Card><ProgressBar label={t.reading} oncancel={() => task.cancel()} /></Card>
    {:else if task.problem}
      {#if !isInField}<Failure problem={task.problem} onretry={read} />{/if}
    {:else if reader.asked}
      <Failure problem={null} onretry={read} />
    {:else if fields.length > 0}
      <EmptyState icon={TextCursorInput} title={t.fillIn}>{t.fillInHint}</EmptyState>
    {/if}
  {/snippet}
</DrillDown>

<style>
  .about {
    max-width: 60rem;
    white-space: pre-line;
  }
</style>
