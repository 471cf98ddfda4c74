<script lang="ts">
  import Checkbox from "../../components/Checkbox.svelte";
  import { Submission } from "../../lib/submission.svelte";
  import { t as staff } from "../administration/staff/messages";
  import RecoveryCode from "../administration/staff/RecoveryCode.svelte";
  import FormStep from "./FormStep.svelte";
  import { t } from "./messages";

  let { code, onnext }: { code: string; onnext: () => void } = $props();

  let written = $state(false);
  const submission = new Submission();

  function next() {
    if (written) {
      onnext();
    } else {
      submission.refuse("written", t.recovery.unconfirmed);
    }
  }
</script>

<FormStep
  title={t.recovery.title}
  about={staff.recovery.about}
  submitLabel={t.next(t.steps.test)}
  {submission}
  onsubmit={next}
>
  <RecoveryCode {code} />
  <Checkbox
    label={staff.recovery.done}
    bind:checked={written}
    error={written ? null : submission.refusalOf("written")}
  />
</FormStep>
