<script lang="ts">
  import { untrack } from "svelte";
  import Button from "../../../components/Button.svelte";
  import Dialog from "../../../components/Dialog.svelte";
  import Form from "../../../components/Form.svelte";
  import FormProblem from "../../../components/FormProblem.svelte";
  import TextField from "../../../components/TextField.svelte";
  import { Submission } from "../../../lib/submission.svelte";
  import { t as records } from "../../records/messages";
  import { t } from "./messages";

  interface Props {
    words: { title: string; about: string; confirm: string };
    /** With an empty id, that is asked for too. */
    entry: { id: string; address: string };
    save: (id: string, address: string) => Promise<unknown>;
    onclose: () => void;
  }

  let { words, entry, save, onclose }: Props = $props();
  const form = $props.id();

  const submission = new Submission(["repository", "address"]);
  let typed = $state(untrack(() => ({ ...entry })));

  async function submit() {
    if (!typed.address.trim()) {
      submission.refuse("address", t.addressEmpty);
    } else {
      await submission.run(() => save(typed.id.trim(), typed.address).then(onclose));
    }
  }
</script>

<Dialog open title={words.title} ondismiss={onclose}>
  <p class="muted">{words.about}</p>
  <Form id={form} onsubmit={submit}>
    {#if entry.id}
      <p><code>{entry.id}</code></p>
    {:else}
      <TextField
        label={records.repositoryId}
        hint={t.idHint}
        error={submission.errorIn("repository")}
        bind:value={typed.id}
      />
    {/if}
    <TextField
      type="url"
      label={t.address}
      hint={t.addressHint}
      error={submission.errorIn("address")}
      bind:value={typed.address}
    />
    <FormProblem {submission} />
  </Form>
  {#snippet actions()}
    <Button onclick={onclose}>{records.cancel}</Button>
    <Button type="submit" {form} variant="primary" busy={submission.busy}>{words.confirm}</Button>
  {/snippet}
</Dialog>
