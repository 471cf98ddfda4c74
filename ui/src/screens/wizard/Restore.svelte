<script lang="ts">
  import Button from "../../components/Button.svelte";
  import Notice from "../../components/Notice.svelte";
  import PasswordField from "../../components/PasswordField.svelte";
  import { commands, desk, onFilesDropped } from "../../lib/backend";
  import type { PickedFile } from "../../lib/bindings";
  import { Submission } from "../../lib/submission.svelte";
  import { t as certificates } from "../administration/certificates/messages";
  import FileList from "../administration/FileList.svelte";
  import FormStep from "./FormStep.svelte";
  import { t } from "./messages";

  let { onback }: { onback: () => void } = $props();

  let file = $state.raw<PickedFile>();
  let passphrase = $state("");
  const submission = new Submission(["passphrase"]);

  onFilesDropped((files) => {
    file = files[0] ?? file;
  });

  async function pick() {
    file = (await commands.pickFile()) ?? file;
  }

  async function restore() {
    const backup = file;
    if (!backup) {
      submission.refuse("file", t.restore.noFile);
      return;
    }

    await submission.run(async () => {
      await commands.wizardRestore(backup.handle, passphrase);
      await desk.refresh();
    });
  }
</script>

<FormStep
  title={t.welcome.restore}
  about={t.restore.about}
  submitLabel={t.restore.submit}
  {submission}
  onsubmit={restore}
  {onback}
>
  <div class="cluster">
    <Button onclick={pick}>{t.restore.pick}</Button>
    <span class="muted">{t.restore.orDrop}</span>
  </div>
  {#if file}
    <FileList files={[file]} onremove={() => (file = undefined)} />
  {:else if submission.refusalOf("file")}
    <Notice tone="danger" title={submission.refusalOf("file")} />
  {/if}
  <PasswordField
    label={certificates.backup.passphrase}
    width="medium"
    bind:value={passphrase}
    error={submission.errorIn("passphrase")}
  />
</FormStep>
