<script lang="ts">
  import Button from "../../components/Button.svelte";
  import ConfirmDialog from "../../components/ConfirmDialog.svelte";
  import BackupForm from "../administration/certificates/BackupForm.svelte";
  import { t as certificates } from "../administration/certificates/messages";
  import { t } from "./messages";
  import Step from "./Step.svelte";

  let { onleave }: { onleave: () => void } = $props();

  let saved = $state(false);
  let skipping = $state(false);
  let finishButton = $state<HTMLButtonElement>();

  $effect(() => finishButton?.focus());
</script>

<Step title={t.backup.title} about={certificates.backup.why}>
  <BackupForm urgent={!saved} onsaved={() => (saved = true)} />
  {#snippet actions()}
    {#if saved}
      <Button variant="primary" bind:element={finishButton} onclick={onleave}>
        {t.backup.finish}
      </Button>
    {:else}
      <Button variant="quiet" onclick={() => (skipping = true)}>{t.backup.skip}</Button>
    {/if}
  {/snippet}
</Step>

<ConfirmDialog
  bind:open={skipping}
  title={t.backup.question}
  confirmLabel={t.backup.leave}
  cancelLabel={t.backup.stay}
  danger
  onconfirm={onleave}
>
  <p>{t.backup.consequence}</p>
</ConfirmDialog>
