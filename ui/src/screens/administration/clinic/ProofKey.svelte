<script lang="ts">
  import Badge from "../../../components/Badge.svelte";
  import Button from "../../../components/Button.svelte";
  import Card from "../../../components/Card.svelte";
  import FormProblem from "../../../components/FormProblem.svelte";
  import { commands, type Settings } from "../../../lib/bindings";
  import { Submission } from "../../../lib/submission.svelte";
  import { t } from "./messages";

  let { settings }: { settings: Settings } = $props();

  let present = $derived(settings.has_proof_key);
  const submission = new Submission();

  async function set(value: number | null) {
    present = (await commands.changeSettings({ kind: "proof_key", value })).has_proof_key;
  }

  async function load() {
    const file = await commands.pickFile();
    if (file) {
      await set(file.handle);
    }
  }
</script>

<Card title={t.key.title}>
  {#snippet actions()}
    <span role="status">
      <Badge tone={present ? "success" : "neutral"}>{present ? t.key.present : t.key.absent}</Badge>
    </span>
  {/snippet}
  <p class="muted">{t.key.about}</p>
  <FormProblem {submission} />
  <div class="cluster">
    <Button busy={submission.busy} onclick={() => submission.run(load)}>{t.key.load}</Button>
    {#if present}
      <Button variant="quiet" onclick={() => submission.run(() => set(null))}>
        {t.key.remove}
      </Button>
    {/if}
  </div>
</Card>
