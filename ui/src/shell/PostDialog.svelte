<script lang="ts">
  import { untrack } from "svelte";
  import Button from "../components/Button.svelte";
  import Dialog from "../components/Dialog.svelte";
  import Form from "../components/Form.svelte";
  import Notice from "../components/Notice.svelte";
  import ProblemNotice from "../components/ProblemNotice.svelte";
  import RadioGroup from "../components/RadioGroup.svelte";
  import { commands, desk, Task } from "../lib/backend";
  import type { SignedIn } from "../lib/bindings";
  import { roleNames } from "../lib/names";
  import { t } from "./account-messages";
  import { isAssistant, lacksPrincipal } from "./post";

  let { user, onclose }: { user: SignedIn; onclose: () => void } = $props();
  const id = $props.id();

  const task = new Task();
  let post = $state(untrack(() => user.post));
  let principal = $state(untrack(() => user.acting_for ?? onlyPrincipal()));
  let submitted = $state(false);

  const posts = $derived(
    user.member.posts.map(({ role, workplace, workplace_name }, value) => ({
      value,
      label: roleNames[role],
      hint: workplace_name ?? workplace?.split(":").at(-1) ?? "",
    })),
  );
  const principals = $derived(
    user.principals.map(({ login, name }) => ({ value: login, label: name })),
  );
  // Principals are known only for the present post; another assistant's post asks after the switch.
  const asksPrincipal = $derived(isAssistant(user) && post === user.post);
  const missing = $derived(asksPrincipal && principals.length > 0 && principal === null);

  function onlyPrincipal() {
    return user.principals.length === 1 ? (user.principals[0]?.login ?? null) : null;
  }

  async function submit() {
    submitted = true;

    if (missing || task.busy) {
      return;
    }

    const actingFor = asksPrincipal ? principal : null;
    if (post === user.post && actingFor === user.acting_for) {
      onclose();
    } else {
      await task.run(async () => desk.set(await commands.switchPost(post, actingFor)));
    }
  }
</script>

<Dialog open title={posts.length > 1 ? t.postTitle : t.principal} ondismiss={onclose}>
  <Form {id} onsubmit={submit}>
    {#if posts.length > 1}
      <RadioGroup label={t.postTitle} hideLabel options={posts} bind:value={post} />
    {/if}
    {#if asksPrincipal && principals.length === 0}
      <Notice tone="warning">{t.noPrincipals}</Notice>
    {:else if asksPrincipal}
      <RadioGroup
        label={t.principal}
        hideLabel={posts.length === 1}
        options={principals}
        error={submitted && missing ? t.principalEmpty : undefined}
        bind:value={principal}
      />
    {/if}
    <p class="muted small">{lacksPrincipal(user) ? t.actsForNobody : t.switchClears}</p>
    {#if task.problem}<ProblemNotice problem={task.problem} />{/if}
  </Form>
  {#snippet actions()}
    <Button onclick={onclose}>{t.cancel}</Button>
    <Button type="submit" form={id} variant="primary" busy={task.busy}>{t.continue}</Button>
  {/snippet}
</Dialog>
