<script lang="ts">
  import { untrack } from "svelte";
  import Button from "../../../components/Button.svelte";
  import Checkbox from "../../../components/Checkbox.svelte";
  import Dialog from "../../../components/Dialog.svelte";
  import Form from "../../../components/Form.svelte";
  import FormProblem from "../../../components/FormProblem.svelte";
  import { commands, type MemberForm } from "../../../lib/bindings";
  import { fullName } from "../../../lib/names";
  import { Submission } from "../../../lib/submission.svelte";
  import { toasts } from "../../../lib/toasts.svelte";
  import { t as shared } from "../messages";
  import { NewPassword } from "../new-password.svelte";
  import AccountFields from "./AccountFields.svelte";
  import { blankMember, MEMBER_FIELDS } from "./member";
  import { t } from "./messages";
  import NameFields from "./NameFields.svelte";
  import Posts from "./Posts.svelte";

  interface Props {
    /** Nobody, for a new person. */
    edited: MemberForm | null;
    onsaved: () => Promise<void>;
    onclose: () => void;
  }

  let { edited, onsaved, onclose }: Props = $props();
  const id = $props.id();

  let member = $state(untrack(() => $state.snapshot(edited)) ?? blankMember());
  let password = $state.raw(new NewPassword());
  const submission = new Submission(MEMBER_FIELDS);

  async function save() {
    if (!password.confirm(submission)) {
      return;
    }

    await submission.run(async () => {
      if (edited) {
        await commands.changeMember(member);
      } else {
        await commands.addMember({ ...member, password: password.value });
      }

      toasts.show(edited ? t.saved : t.added(fullName(member)));
      await onsaved();
      onclose();
    });
  }
</script>

<Dialog
  open
  wide
  title={edited ? `${fullName(edited)} (${edited.login})` : t.add}
  ondismiss={onclose}
>
  <Form {id} onsubmit={save}>
    <NameFields bind:member {submission} />
    <Posts bind:posts={member.posts} {submission} />
    {#if !edited}<AccountFields bind:login={member.login} bind:password {submission} />{/if}
    <Checkbox
      label={t.admin}
      hint={t.adminHint}
      bind:checked={member.admin}
      error={submission.errorIn("admin")}
    />
    <FormProblem {submission} />
  </Form>
  {#snippet actions()}
    <Button onclick={onclose}>{shared.cancel}</Button>
    <Button type="submit" form={id} variant="primary" busy={submission.busy}>
      {edited ? t.save : t.add}
    </Button>
  {/snippet}
</Dialog>
