<script lang="ts">
  import Button from "../../../components/Button.svelte";
  import FormProblem from "../../../components/FormProblem.svelte";
  import Notice from "../../../components/Notice.svelte";
  import { desk } from "../../../lib/backend";
  import { commands } from "../../../lib/bindings";
  import { reveal } from "../../../lib/reveal";
  import { Submission } from "../../../lib/submission.svelte";
  import CertificateFiles from "./CertificateFiles.svelte";
  import { t } from "./messages";
  import { CertificateReading } from "./reading.svelte";

  let { onchange }: { onchange: () => unknown } = $props();

  const reading = new CertificateReading(commands.inspectCertificates);
  const submission = new Submission();
  let switched = $state(false);

  async function install() {
    await commands.importCertificates(reading.choice);
    switched = true;
    desk.follow();
    await reading.setFiles([]);
    await onchange();
  }
</script>

<CertificateFiles {reading} />
{#if reading.inspection}
  <FormProblem {submission} />
  <div {@attach reveal}>
    <Button variant="primary" busy={submission.busy} onclick={() => submission.run(install)}>
      {t.renewal.switch}
    </Button>
  </div>
{:else if switched && reading.files.length === 0}
  <Notice tone="success" title={t.renewal.switched}>{t.renewal.afterwards}</Notice>
{/if}
