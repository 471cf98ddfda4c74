<script lang="ts">
  import { onMount } from "svelte";
  import Button from "../../components/Button.svelte";
  import Form from "../../components/Form.svelte";
  import Notice from "../../components/Notice.svelte";
  import ProblemNotice from "../../components/ProblemNotice.svelte";
  import TextField from "../../components/TextField.svelte";
  import { commands, Task } from "../../lib/backend";
  import NewPassword from "../../shell/NewPassword.svelte";
  import { t } from "./messages";

  let { login = $bindable(), onleave }: { login: string; onleave: () => void } = $props();

  const task = new Task();
  let code = $state("");
  let password = $state("");
  let missing = $state<"code" | "login" | null>(null);
  let nextCode = $state<string>();
  let codeField = $state<HTMLInputElement>();
  let newPassword = $state<{ confirmed: () => boolean }>();

  onMount(() => codeField?.focus());

  async function submit() {
    // A second run would drop the first one's reply, and with it the only copy of the next code.
    if (task.busy) {
      return;
    }

    task.problem = null;
    missing = firstEmptyField();
    if (!newPassword?.confirmed() || missing) {
      return;
    }

    nextCode = await task.run(() => commands.recover(code, login, password));
  }

  function firstEmptyField() {
    if (!code.trim()) {
      return "code";
    }

    return login.trim() ? null : "login";
  }
</script>

{#if nextCode}
  <h1 tabindex="-1" {@attach (heading: HTMLElement) => heading.focus()}>{t.recovered}</h1>
  <Notice tone="warning">{t.nextCode}</Notice>
  <code>{nextCode}</code>
  <Button variant="primary" onclick={onleave}>{t.codeKept}</Button>
{:else}
  <h1>{t.recovery}</h1>
  <p class="muted">{t.recoveryExplained}</p>
  <Form onsubmit={submit}>
    <TextField
      label={t.code}
      error={missing === "code" ? t.codeEmpty : task.errorIn("code")}
      bind:value={code}
      bind:element={codeField}
    />
    <TextField
      label={t.administrator}
      error={missing === "login" ? t.loginEmpty : undefined}
      bind:value={login}
    />
    <NewPassword bind:this={newPassword} bind:value={password} error={task.errorIn("password")} />
    {#if task.problem && !task.errorIn("code") && !task.errorIn("password")}
      <ProblemNotice problem={task.problem} />
    {/if}
    <div class="cluster">
      <Button type="submit" variant="primary" busy={task.busy}>{t.recover}</Button>
      <Button variant="quiet" disabled={task.busy} onclick={onleave}>{t.back}</Button>
    </div>
  </Form>
{/if}

<style>
  h1 {
    outline: none;
  }
  code {
    padding: var(--space-3);
    border-radius: var(--radius);
    background: var(--surface-sunken);
    font-size: var(--text-lg);
    text-align: center;
    user-select: all;
  }
</style>
