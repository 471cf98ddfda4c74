<!--
@component
Takes a list that is pasted, picked or dropped, and hands it to a batch once it has been read.
-->
<script lang="ts">
  import Files from "@lucide/svelte/icons/files";
  import { tick } from "svelte";
  import Card from "../../components/Card.svelte";
  import EmptyState from "../../components/EmptyState.svelte";
  import ProblemNotice from "../../components/ProblemNotice.svelte";
  import { commands, Task } from "../../lib/backend";
  import type { HeldList, PickedFile } from "../../lib/bindings";
  import Batch from "./Batch.svelte";
  import ListForm from "./ListForm.svelte";
  import { t } from "./messages";
  import type { PrintSettings } from "./print-settings.svelte";
  import Workspace from "./Workspace.svelte";

  let { settings }: { settings: PrintSettings } = $props();

  const reading = new Task();
  let text = $state("");
  let textField = $state<HTMLTextAreaElement>();
  /** `null` for a pasted list. */
  let file = $state.raw<PickedFile | null>(null);
  let held = $state.raw<HeldList>();

  export async function read(source: PickedFile | null, column: number | null = null) {
    file = source;

    if (column === null) {
      held = undefined;
    }

    const reply = await reading.run(() =>
      commands.readProofList(
        source ? { kind: "file", value: source.handle } : { kind: "pasted", value: text },
        column,
      ),
    );

    if (!reading.busy) {
      held = reply;
    }
  }

  async function pick() {
    const picked = await reading.run(() => commands.pickFile());
    if (picked) {
      await read(picked);
    }
  }

  async function startOver() {
    held = undefined;
    await tick();
    textField?.focus();
  }
</script>

{#if held}
  <Batch
    {held}
    name={file?.name ?? t.pastedList}
    {settings}
    oncolumn={(column: number) => read(file, column)}
    onclose={startOver}
  />
{:else}
  {@const { problem } = reading}
  <Workspace>
    {#snippet request()}
      <ListForm
        bind:text
        bind:element={textField}
        error={problem && !file ? `${problem.message} ${problem.remedy}` : undefined}
        busy={reading.busy}
        onread={() => read(null)}
        onpick={pick}
      />
    {/snippet}
    <Card fill>
      {#if problem && file}
        <ProblemNotice {problem} />
      {:else}
        <EmptyState icon={Files} title={t.noBatch}>{t.noBatchHint}</EmptyState>
      {/if}
    </Card>
  </Workspace>
{/if}
