<script lang="ts">
  import Button from "../../../components/Button.svelte";
  import Card from "../../../components/Card.svelte";
  import ConfirmDialog from "../../../components/ConfirmDialog.svelte";
  import FormProblem from "../../../components/FormProblem.svelte";
  import {
    commands,
    type CertificateInfo,
    type Settings,
    type SettingsChange,
  } from "../../../lib/bindings";
  import { Submission } from "../../../lib/submission.svelte";
  import Certificate from "../certificates/Certificate.svelte";
  import { t } from "./messages";

  let { settings, onchange }: { settings: Settings; onchange: () => unknown } = $props();

  const submission = new Submission();
  let toRemove = $state.raw<CertificateInfo | null>(null);
  const locked = $derived(settings.locked.includes("environment"));

  async function apply(change: SettingsChange) {
    await commands.changeSettings(change);
    await onchange();
  }

  async function add() {
    const files = await commands.pickFiles();
    if (files.length > 0) {
      await apply({ kind: "trust", value: files.map((file) => file.handle) });
    }
  }
</script>

<Card title={t.trusted.title} description={t.trusted.about}>
  {#each settings.trusted as info (info.fingerprint)}
    <Certificate title={info.subject} {info}>
      {#if !locked}
        <div><Button small onclick={() => (toRemove = info)}>{t.trusted.remove}</Button></div>
      {/if}
    </Certificate>
  {:else}
    <p class="muted">{locked ? t.trusted.noneFixed : t.trusted.none}</p>
  {/each}
  <FormProblem {submission} />
  {#if !locked}
    <div>
      <Button busy={submission.busy} onclick={() => submission.run(add)}>{t.trusted.add}</Button>
    </div>
  {/if}
</Card>

{#if toRemove}
  {@const { subject, fingerprint } = toRemove}
  <ConfirmDialog
    bind:open={() => true, () => (toRemove = null)}
    title={t.trusted.question(subject)}
    confirmLabel={t.trusted.remove}
    danger
    onconfirm={() => submission.run(() => apply({ kind: "distrust", value: fingerprint }))}
  >
    <p>{t.trusted.consequence}</p>
  </ConfirmDialog>
{/if}
