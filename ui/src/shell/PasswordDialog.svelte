<script lang="ts">
  import Button from "../components/Button.svelte";
  import Dialog from "../components/Dialog.svelte";
  import Form from "../components/Form.svelte";
  import PasswordField from "../components/PasswordField.svelte";
  import ProblemNotice from "../components/ProblemNotice.svelte";
  import { commands, Task } from "../lib/backend";
  import { toasts } from "../lib/toasts.svelte";
  import { t } from "./account-messages";
  import NewPassword from "./NewPassword.svelte";

  let { onclose }: { onclose: () => void } = $props();
  const id = $props.id();

  const task = new Task();
  let current = $state("");
  let password = $state("");
  let missing = $state(false);
  let newPassword = $state<{ confirmed: () => boolean }>();

  async function submit() {
    if (task.busy) {
      return;
    }

    task.problem = null;
    missing = !current;
    if (!newPassword?.confirmed() || missing) {
      return;
    }

    const reply = await task.run(() => commands.changePassword(current, password));
    if (reply === undefined) {
      return;
    }

    toasts.show(t.passwordChanged);
    onclose();
  }
</script>

<Dialog open title={t.passwordTitle} ondismiss={onclose}>
  <Form {id} onsubmit={submit}>
    <PasswordField
      label={t.currentPassword}
      error={missing ? t.currentEmpty : task.errorIn("current")}
      bind:value={current}
    />
    <NewPassword bind:this={newPassword} bind:value={password} error={task.errorIn("password")} />
    {#if task.problem && !task.errorIn("current") && !task.errorIn("password")}
      <ProblemNotice problem={task.problem} />
    {/if}
  </Form>
  {#snippet actions()}
    <Button onclick={onclose}>{t.cancel}</Button>
    <Button type="submit" form={id} variant="primary" busy={task.busy}>{t.changePassword}</Button>
  {/snippet}
</Dialog>
