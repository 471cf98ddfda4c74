<script lang="ts">
  import Button from "../../../components/Button.svelte";
  import Card from "../../../components/Card.svelte";
  import ConfirmDialog from "../../../components/ConfirmDialog.svelte";
  import Dialog from "../../../components/Dialog.svelte";
  import FormProblem from "../../../components/FormProblem.svelte";
  import { commands } from "../../../lib/bindings";
  import { Submission } from "../../../lib/submission.svelte";
  import { t } from "./messages";
  import RecoveryCode from "./RecoveryCode.svelte";

  const submission = new Submission();
  let asking = $state(false);
  let code = $state<string | null>(null);

  async function replace() {
    await submission.run(async () => {
      code = await commands.replaceRecoveryCode();
    });
  }
</script>

<Card title={t.recovery.title}>
  <p class="muted">{t.recovery.about}</p>
  <FormProblem {submission} />
  <div>
    <Button busy={submission.busy} onclick={() => (asking = true)}>{t.recovery.replace}</Button>
  </div>
</Card>

<ConfirmDialog
  bind:open={asking}
  title={t.recovery.question}
  confirmLabel={t.recovery.confirm}
  onconfirm={replace}
>
  <p>{t.recovery.consequence}</p>
</ConfirmDialog>

{#if code}
  <Dialog open title={t.recovery.replace} ondismiss={() => (code = null)}>
    <RecoveryCode {code} />
    {#snippet actions()}
      <Button variant="primary" onclick={() => (code = null)}>{t.recovery.done}</Button>
    {/snippet}
  </Dialog>
{/if}
