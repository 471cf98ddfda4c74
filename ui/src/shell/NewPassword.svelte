<!--
@component
A new password, typed twice.
-->
<script lang="ts">
  import PasswordField from "../components/PasswordField.svelte";
  import { t } from "./account-messages";

  let { value = $bindable(), error }: { value: string; error: string | undefined } = $props();

  let repeated = $state("");
  let differs = $state(false);

  /** Call on submit: it shows the error if the two differ. */
  export function confirmed(): boolean {
    differs = value !== repeated;
    return !differs;
  }
</script>

<PasswordField label={t.newPassword} {error} bind:value />
<PasswordField
  label={t.repeatPassword}
  error={differs ? t.passwordsDiffer : undefined}
  bind:value={repeated}
/>
