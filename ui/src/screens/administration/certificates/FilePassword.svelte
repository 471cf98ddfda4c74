<script lang="ts">
  import Button from "../../../components/Button.svelte";
  import Form from "../../../components/Form.svelte";
  import PasswordField from "../../../components/PasswordField.svelte";
  import { t } from "./messages";
  import type { CertificateReading } from "./reading.svelte";

  let { reading }: { reading: CertificateReading } = $props();

  let password = $state("");
  let element = $state<HTMLInputElement>();
  const hasTried = $derived(reading.passwords.length > 0 && !reading.busy);

  $effect(() => element?.focus());

  async function open() {
    await reading.tryPassword(password);
    element?.select();
  }
</script>

<Form onsubmit={open}>
  <PasswordField
    label={t.files.password}
    hint={hasTried ? t.files.anotherHint : t.files.passwordHint}
    error={hasTried ? reading.problem?.message : null}
    width="medium"
    bind:value={password}
    bind:element
  />
  <div><Button type="submit" variant="primary" busy={reading.busy}>{t.files.open}</Button></div>
</Form>
