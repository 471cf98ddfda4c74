<script lang="ts">
  import PasswordField from "../../../components/PasswordField.svelte";
  import type { Submission } from "../../../lib/submission.svelte";
  import type { NewPassword } from "../new-password.svelte";
  import { t } from "./messages";

  let { password = $bindable(), submission }: { password: NewPassword; submission: Submission } =
    $props();
</script>

<PasswordField
  label={t.password}
  hint={t.passwordHint}
  bind:value={password.value}
  error={submission.errorIn("password")}
/>
<PasswordField
  label={t.repeat}
  bind:value={password.repeated}
  error={submission.refusalOf("repeated")}
/>
