<script lang="ts">
  import { commands, type ClinicForm } from "../../lib/bindings";
  import { Submission } from "../../lib/submission.svelte";
  import AccountFields from "../administration/staff/AccountFields.svelte";
  import { MEMBER_FIELDS } from "../administration/staff/member";
  import NameFields from "../administration/staff/NameFields.svelte";
  import ProfessionFields from "../administration/staff/ProfessionFields.svelte";
  import type { Answers } from "./answers.svelte";
  import FormStep from "./FormStep.svelte";
  import { t } from "./messages";

  interface Props {
    answers: Answers;
    clinic: ClinicForm;
    onback: () => void;
    oncreated: (recoveryCode: string) => void;
  }

  let { answers = $bindable(), clinic, onback, oncreated }: Props = $props();

  const submission = new Submission(MEMBER_FIELDS);

  async function create() {
    if (!answers.password.confirm(submission)) {
      return;
    }

    await submission.run(() => commands.wizardFinish(answers.complete(clinic)).then(oncreated));
  }
</script>

<FormStep
  title={t.administrator.title}
  about={t.administrator.about}
  submitLabel={t.administrator.submit}
  {submission}
  onsubmit={create}
  {onback}
>
  <NameFields bind:member={answers.administrator} {submission} />
  {#if answers.administrator.posts[0]}
    <ProfessionFields bind:post={answers.administrator.posts[0]} index={0} {submission} />
  {/if}
  <AccountFields
    bind:login={answers.administrator.login}
    bind:password={answers.password}
    {submission}
  />
</FormStep>
