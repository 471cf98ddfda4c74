<script lang="ts">
  import { commands, type ClinicForm } from "../../lib/bindings";
  import { Submission } from "../../lib/submission.svelte";
  import ClinicFields from "../administration/clinic/ClinicFields.svelte";
  import FormStep from "./FormStep.svelte";
  import { t } from "./messages";

  interface Props {
    clinic: ClinicForm;
    /** The certificate named the clinic's number. */
    wasRead: boolean;
    onback: () => void;
    onnext: () => void;
  }

  let { clinic = $bindable(), wasRead, onback, onnext }: Props = $props();

  const submission = new Submission(["name", "book_number", "workplace_code"]);
</script>

<FormStep
  title={t.clinic.title}
  about={wasRead ? t.clinic.read : t.clinic.unread}
  submitLabel={t.next(t.steps.administrator)}
  {submission}
  onsubmit={() => submission.run(() => commands.wizardCheck(null, clinic).then(onnext))}
  {onback}
>
  <ClinicFields bind:clinic {submission} />
</FormStep>
