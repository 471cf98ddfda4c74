<script lang="ts">
  import ShieldQuestion from "@lucide/svelte/icons/shield-question-mark";
  import Button from "../../../components/Button.svelte";
  import Dialog from "../../../components/Dialog.svelte";
  import { commands, Task } from "../../../lib/backend";
  import type { Access, Answer, DocumentEntry, PatientId } from "../../../lib/bindings";
  import { formatDate } from "../../../lib/format";
  import { distinct, titleOf } from "../../documents/naming";
  import { t as shared } from "../messages";
  import Answers from "./Answers.svelte";
  import { t } from "./messages";

  interface Props {
    entries: DocumentEntry[];
    patient: PatientId;
    access: Access;
    ticked?: boolean;
  }

  let { entries, patient, access, ticked = false }: Props = $props();

  const task = new Task();
  let open = $state(false);
  let answers = $state.raw<Answer[]>();

  async function ask() {
    open = true;

    const unique_ids = distinct(entries.map((entry) => entry.unique_id));
    const question = { unique_ids, class: "", from: "", to: "" };
    answers = await task.run((name) => commands.checkAccess(name, patient, access, question));
  }

  function close() {
    open = false;
    task.cancel();
  }

  function subjectOf({ document }: Answer): string {
    const entry = entries.find(({ unique_id }) => unique_id === document);
    if (!entry) {
      return document ?? t.unnamed;
    }

    return distinct([titleOf(entry), entry.created && formatDate(entry.created)]).join(", ");
  }
</script>

<Button small={ticked} icon={ShieldQuestion} disabled={entries.length === 0} onclick={ask}>
  {ticked ? t.askTicked : t.ask}
</Button>
<Dialog {open} title={t.ask} ondismiss={close}>
  <p class="muted">{t.purposes[access.purpose]}</p>
  <Answers {task} {answers} {subjectOf} onretry={ask} />
  {#snippet actions()}<Button onclick={close}>{shared.close}</Button>{/snippet}
</Dialog>
