<script lang="ts">
  import TextField from "../../../components/TextField.svelte";
  import type { Submission } from "../../../lib/submission.svelte";
  import type { NewPassword } from "../new-password.svelte";
  import { t } from "./messages";
  import PasswordFields from "./PasswordFields.svelte";

  interface Props {
    login: string;
    password: NewPassword;
    submission: Submission;
  }

  let { login = $bindable(), password = $bindable(), submission }: Props = $props();
</script>

<div class="columns">
  <TextField label={t.login} bind:value={login} error={submission.errorIn("login")} />
  <PasswordFields bind:password {submission} />
</div>

<style>
  .columns {
    grid-template-columns: repeat(auto-fit, minmax(11rem, 1fr));
  }
</style>
