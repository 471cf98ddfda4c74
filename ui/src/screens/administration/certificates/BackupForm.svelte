<script lang="ts">
  import Button from "../../../components/Button.svelte";
  import Form from "../../../components/Form.svelte";
  import FormProblem from "../../../components/FormProblem.svelte";
  import Notice from "../../../components/Notice.svelte";
  import PasswordField from "../../../components/PasswordField.svelte";
  import { commands } from "../../../lib/bindings";
  import { Submission } from "../../../lib/submission.svelte";
  import { NewPassword } from "../new-password.svelte";
  import { t } from "./messages";

  let { urgent, onsaved }: { urgent: boolean; onsaved: () => unknown } = $props();

  const passphrase = new NewPassword();
  const submission = new Submission(["passphrase"]);
  let path = $state<string | null>(null);

  async function save() {
    if (!passphrase.confirm(submission)) {
      return;
    }

    await submission.run(async () => {
      path = await commands.backUp(passphrase.value);
      if (!path) {
        return;
      }

      passphrase.clear();
      await onsaved();
    });
  }
</script>

{#if path && !urgent}
  <Notice tone="success" title={t.backup.saved}>
    <p><code>{path}</code></p>
    <p>{t.backup.keepAway}</p>
  </Notice>
{:else}
  <Form onsubmit={save}>
    <div class="columns">
      <PasswordField
        label={t.backup.passphrase}
        hint={t.backup.passphraseHint}
        bind:value={passphrase.value}
        error={submission.errorIn("passphrase")}
      />
      <PasswordField
        label={t.backup.repeat}
        bind:value={passphrase.repeated}
        error={submission.refusalOf("repeated")}
      />
    </div>
    <FormProblem {submission} />
    <div>
      <Button type="submit" variant={urgent ? "primary" : "secondary"} busy={submission.busy}>
        {t.backup.save}
      </Button>
    </div>
  </Form>
{/if}
