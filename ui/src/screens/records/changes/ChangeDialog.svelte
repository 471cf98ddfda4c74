<!--
@component
Names the entry, sends one change to it, and stays open with P1's words if that is refused.
-->
<script lang="ts">
  import type { Snippet } from "svelte";
  import Button from "../../../components/Button.svelte";
  import Dialog from "../../../components/Dialog.svelte";
  import Form from "../../../components/Form.svelte";
  import { patient } from "../../../lib/patient.svelte";
  import { CODES } from "../../../lib/problem";
  import { toasts } from "../../../lib/toasts.svelte";
  import FormProblem from "../../administration/FormProblem.svelte";
  import { Write } from "../write";
  import type { Change } from "./change";
  import EntryName from "./EntryName.svelte";
  import { t } from "./messages";

  interface Props {
    change: Change;
    words: { title: string; confirm: string; back: string; done: string };
    danger?: boolean;
    /** There is nothing to send yet. */
    unchanged?: boolean;
    send: () => Promise<unknown>;
    children: Snippet<[Write]>;
  }

  let { change, words, danger = false, unchanged = false, send, children }: Props = $props();
  const id = $props.id();

  const write = new Write(/^(title|class|document_type|confidentiality|repository)$/);
  const isStale = $derived(
    write.problem?.code === CODES.versionConflict || write.problem?.code === CODES.documentGone,
  );

  async function confirm() {
    // The dialog may be closed, and the patient changed, before the reply comes.
    const [{ onchanged, onclose }, { done }, isSamePatient] = [change, words, patient.guard()];
    await write.run(async () => {
      await send();
      if (!isSamePatient()) return;
      toasts.show(done);
      onclose();
      onchanged();
    });
  }

  function refresh() {
    const { onchanged, onclose } = change;
    onclose();
    onchanged();
  }
</script>

<Dialog open alert={danger} title={words.title} ondismiss={change.onclose}>
  <Form {id} onsubmit={confirm}>
    <EntryName entry={change.entry} />
    {@render children(write)}
    <FormProblem submission={write} />
  </Form>
  {#snippet actions()}
    <Button onclick={change.onclose}>{words.back}</Button>
    <Button
      type={isStale ? "button" : "submit"}
      form={id}
      variant={danger && !isStale ? "danger" : "primary"}
      busy={write.busy}
      disabled={unchanged && !isStale}
      onclick={isStale ? refresh : undefined}
    >
      {isStale ? t.refresh : words.confirm}
    </Button>
  {/snippet}
</Dialog>
