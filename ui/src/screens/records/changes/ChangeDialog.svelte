<!--
@component
Names the entry, sends one change to it, and stays open with P1's words if that is refused.
-->
<script lang="ts">
  import type { Snippet } from "svelte";
  import Button from "../../../components/Button.svelte";
  import Dialog from "../../../components/Dialog.svelte";
  import Form from "../../../components/Form.svelte";
  import FormProblem from "../../../components/FormProblem.svelte";
  import { patient } from "../../../lib/patient.svelte";
  import { CODES } from "../../../lib/problem";
  import { toasts } from "../../../lib/toasts.svelte";
  import { WriteSubmission } from "../write-submission";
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
    children: Snippet<[WriteSubmission]>;
  }

  let { change, words, danger = false, unchanged = false, send, children }: Props = $props();
  const id = $props.id();

  const write = new WriteSubmission([
    "title",
    "class",
    "document_type",
    "confidentiality",
    "repository",
  ]);
  const isStale = $derived(
    write.problem?.code === CODES.versionConflict || write.problem?.code === CODES.documentGone,
  );

  async function confirm() {
    // The list is read again even if the dialog was closed meanwhile, but not for a patient who left.
    const { onchanged } = change;
    const isSamePatient = patient.guard();

    const outcome = { sent: false };
    const isOpen = await write.run(async () => {
      await send();
      outcome.sent = true;
      return true;
    });

    if (isOpen) {
      toasts.show(words.done);
      change.onclose();
    }

    if (outcome.sent && isSamePatient()) {
      onchanged();
    }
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
