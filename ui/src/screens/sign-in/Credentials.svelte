<script lang="ts">
  import { onMount } from "svelte";
  import Button from "../../components/Button.svelte";
  import Form from "../../components/Form.svelte";
  import PasswordField from "../../components/PasswordField.svelte";
  import ProblemNotice from "../../components/ProblemNotice.svelte";
  import TextField from "../../components/TextField.svelte";
  import { commands, desk, Task } from "../../lib/backend";
  import { t } from "./messages";

  interface Props {
    login: string;
    lastLogin: string | null;
    onforgotten: () => void;
  }

  let { login = $bindable(), lastLogin, onforgotten }: Props = $props();

  const task = new Task();
  const training = new Task();
  let password = $state("");
  let missing = $state<"login" | "password" | null>(null);
  let loginField = $state<HTMLInputElement>();
  let passwordField = $state<HTMLInputElement>();

  onMount(() => (login ? passwordField : loginField)?.focus());

  async function submit() {
    if (task.busy) {
      return;
    }

    task.problem = null;
    missing = firstEmptyField();
    if (missing) {
      return;
    }

    await task.run(async () => desk.set(await commands.signIn(login, password)));
    password = "";
  }

  function firstEmptyField() {
    if (!login.trim()) {
      return "login";
    }

    return password ? null : "password";
  }

  function switchPerson() {
    login = "";
    password = "";
    missing = null;
    task.problem = null;

    loginField?.focus();
  }
</script>

<h1>{lastLogin ? t.locked : t.title}</h1>
<Form onsubmit={submit}>
  <TextField
    name="login"
    label={t.login}
    error={missing === "login" ? t.loginEmpty : undefined}
    bind:value={login}
    bind:element={loginField}
  />
  <PasswordField
    name="password"
    label={t.password}
    error={missing === "password" ? t.passwordEmpty : task.errorIn("password")}
    bind:value={password}
    bind:element={passwordField}
  />
  {#if task.problem && task.problem.field !== "password"}
    <ProblemNotice problem={task.problem} />
  {/if}
  <div class="cluster">
    <Button type="submit" variant="primary" busy={task.busy}>{t.signIn}</Button>
    {#if login === lastLogin}<Button onclick={switchPerson}>{t.otherPerson}</Button>{/if}
  </div>
</Form>
{#if !desk.training}
  <div class="elsewhere cluster">
    <Button variant="quiet" small onclick={onforgotten}>{t.forgotten}</Button>
    <Button
      variant="quiet"
      small
      busy={training.busy}
      onclick={() => training.run(async () => desk.set(await commands.startTraining()))}
    >
      {t.startTraining}
    </Button>
    {#if training.problem}<ProblemNotice problem={training.problem} />{/if}
  </div>
{/if}

<style>
  .elsewhere {
    justify-content: space-between;
    gap: 0;
    margin: 0 calc(-1 * var(--space-2)) calc(-1 * var(--space-3));
    padding-top: var(--space-3);
    /* The buttons' padding hangs outside the form's edges; the rule does not. */
    background: linear-gradient(var(--border) 0 0) top / calc(100% - 2 * var(--space-2)) 1px
      no-repeat;
  }
</style>
