<script lang="ts">
  import Button from "../../components/Button.svelte";
  import Dialog from "../../components/Dialog.svelte";
  import Form from "../../components/Form.svelte";
  import TextField from "../../components/TextField.svelte";
  import { t } from "./messages";

  let { onclaim, onclose }: { onclaim: (reason: string) => void; onclose: () => void } = $props();
  const id = $props.id();

  let reason = $state("");
  let missing = $state(false);

  function submit() {
    missing = !reason.trim();
    if (missing) {
      return;
    }

    onclaim(reason.trim());
    onclose();
  }
</script>

<Dialog open alert title={t.emergencyTitle} ondismiss={onclose}>
  <p>{t.emergencyExplained}</p>
  <Form {id} onsubmit={submit}>
    <TextField label={t.reason} error={missing ? t.reasonEmpty : undefined} bind:value={reason} />
  </Form>
  {#snippet actions()}
    <Button onclick={onclose}>{t.cancel}</Button>
    <Button type="submit" form={id} variant="danger">{t.beginEmergency}</Button>
  {/snippet}
</Dialog>
