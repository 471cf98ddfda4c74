<script lang="ts">
  import Pencil from "@lucide/svelte/icons/pencil";
  import Trash from "@lucide/svelte/icons/trash-2";
  import Button from "../../../components/Button.svelte";
  import Card from "../../../components/Card.svelte";
  import ConfirmDialog from "../../../components/ConfirmDialog.svelte";
  import FormProblem from "../../../components/FormProblem.svelte";
  import { commands } from "../../../lib/bindings";
  import { Submission } from "../../../lib/submission.svelte";
  import AddressDialog from "./AddressDialog.svelte";
  import { t } from "./messages";

  interface Props {
    addresses: Record<string, string>;
    onchange: () => unknown;
  }

  let { addresses, onchange }: Props = $props();

  const submission = new Submission();
  let edited = $state.raw<{ id: string; address: string } | null>(null);
  let toRemove = $state<string | null>(null);

  async function note(id: string, address: string | null) {
    await commands.noteRepositoryAddress(id, address);
    await onchange();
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
        onclick={() => (toRemove = id)}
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

{#if toRemove}
  {@const id = toRemove}
  <ConfirmDialog
    bind:open={() => true, () => (toRemove = null)}
    title={t.removeQuestion}
    confirmLabel={t.removeConfirm}
    danger
    onconfirm={() => submission.run(() => note(id, null))}
  >
    <p>{t.removeConsequence(id)}</p>
  </ConfirmDialog>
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
