<script lang="ts">
  import Button from "../../../components/Button.svelte";
  import Dialog from "../../../components/Dialog.svelte";
  import Form from "../../../components/Form.svelte";
  import FormProblem from "../../../components/FormProblem.svelte";
  import { commands, type MemberForm } from "../../../lib/bindings";
  import { fullName } from "../../../lib/names";
  import { Submission } from "../../../lib/submission.svelte";
  import { toasts } from "../../../lib/toasts.svelte";
  import { t as shared } from "../messages";
  import { NewPassword } from "../new-password.svelte";
  import { t } from "./messages";
  import PasswordFields from "./PasswordFields.svelte";

  let { member, onclose }: { member: MemberForm; onclose: () => void } = $props();
  const id = $props.id();

  let password = $state.raw(new NewPassword());
  const submission = new Submission(["password"]);

  async function save() {
    if (!password.confirm(submission)) {
      return;
    }

    await submission.run(async () => {
      await commands.changeMember({ ...member, password: password.value });
      toasts.show(t.resetDone);
      onclose();
    });
  }
</script>

<Dialog open title={t.resetTitle(fullName(member))} ondismiss={onclose}>
  <Form {id} onsubmit={save}>
    <PasswordFields bind:password {submission} />
    <FormProblem {submission} />
  </Form>
  {#snippet actions()}
    <Button onclick={onclose}>{shared.cancel}</Button>
    <Button type="submit" form={id} variant="primary" busy={submission.busy}>
      {t.resetConfirm}
    </Button>
  {/snippet}
</Dialog>
