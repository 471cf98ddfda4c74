<script lang="ts">
  import Pencil from "@lucide/svelte/icons/pencil";
  import Trash from "@lucide/svelte/icons/trash-2";
  import Button from "../../../components/Button.svelte";
  import Card from "../../../components/Card.svelte";
  import { commands } from "../../../lib/bindings";
  import { toasts } from "../../../lib/toasts.svelte";
  import FormProblem from "../FormProblem.svelte";
  import { Submission } from "../submission.svelte";
  import AddressDialog from "./AddressDialog.svelte";
  import { t } from "./messages";

  interface Props {
    addresses: Record<string, string>;
    onchange: () => unknown;
  }

  let { addresses, onchange }: Props = $props();

  const submission = new Submission();
  let edited = $state.raw<{ id: string; address: string } | null>(null);

  async function note(id: string, address: string | null) {
    await commands.noteRepositoryAddress(id, address);
    await onchange();
  }

  function remove(id: string, address: string) {
    const action = { label: t.undo, run: () => void submission.run(() => note(id, address)) };
    void submission.run(async () => {
      await note(id, null);
      toasts.show(t.removed, { action });
    });
  }
</script>

<Card title={t.book} description={t.bookAbout}>
  {#each Object.entries(addresses) as [id, address] (id)}
    <div class="entry">
      <div>
        <p><code>{id}</code></p>
        <p class="muted small">{address}</p>
      </div>
      <Button
        variant="quiet"
        small
        icon={Pencil}
        label={t.edit(id)}
        onclick={() => (edited = { id, address })}
      />
      <Button
        variant="quiet"
        small
        icon={Trash}
        label={t.remove(id)}
        onclick={() => remove(id, address)}
      />
    </div>
  {:else}
    <p class="muted">{t.bookEmpty}</p>
  {/each}
  <FormProblem {submission} />
  <div><Button onclick={() => (edited = { id: "", address: "" })}>{t.add}</Button></div>
</Card>

{#if edited}
  <AddressDialog words={t.note} entry={edited} save={note} onclose={() => (edited = null)} />
{/if}

<style>
  .entry {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto auto;
    align-items: center;
    gap: var(--space-1);
    overflow-wrap: anywhere;
  }
</style>
