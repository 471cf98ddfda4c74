<script lang="ts">
  import Checkbox from "../../../components/Checkbox.svelte";
  import Select from "../../../components/Select.svelte";
  import TextField from "../../../components/TextField.svelte";
  import type { PostForm, Role } from "../../../lib/bindings";
  import { roleNames } from "../../../lib/names";
  import type { Submission } from "../../../lib/submission.svelte";
  import { t } from "./messages";

  const WRONG_CHECK_DIGIT = "DATA-03";

  interface Props {
    post: PostForm;
    index: number;
    submission: Submission;
  }

  let { post = $bindable(), index, submission }: Props = $props();

  const roles = $derived(
    (Object.keys(roleNames) as Role[]).map((value) => ({ value, label: roleNames[value] })),
  );
  const error = $derived(submission.errorIn(`posts.${String(index)}.number`));

  // The question outlasts the error, so that its answer stays in view while other fields are fixed.
  let questioned = $state(false);
  $effect(() => {
    if (error && submission.problem?.code === WRONG_CHECK_DIGIT) questioned = true;
  });

  function withdrawConfirmation() {
    post.number_confirmed = questioned = false;
  }
</script>

<div class="columns">
  <Select
    label={t.profession}
    options={roles}
    bind:value={post.role}
    onchange={withdrawConfirmation}
  />
  <TextField
    label={t.number}
    hint={t.numberHint}
    {error}
    bind:value={post.number}
    oninput={withdrawConfirmation}
  />
</div>
{#if questioned}
  <Checkbox label={t.confirmNumber} bind:checked={post.number_confirmed} />
{/if}
