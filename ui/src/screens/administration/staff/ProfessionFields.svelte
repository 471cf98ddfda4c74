<script lang="ts">
  import Checkbox from "../../../components/Checkbox.svelte";
  import Select from "../../../components/Select.svelte";
  import TextField from "../../../components/TextField.svelte";
  import type { PostForm, Role } from "../../../lib/bindings";
  import { roleNames } from "../../../lib/names";
  import { CODES } from "../../../lib/problem";
  import type { Submission } from "../../../lib/submission.svelte";
  import { t } from "./messages";

  interface Props {
    post: PostForm;
    index: number;
    submission: Submission;
  }

  let { post = $bindable(), index, submission }: Props = $props();

  const roles = $derived(
    (Object.keys(roleNames) as Role[]).map((value) => ({ value, label: roleNames[value] })),
  );
  const error = $derived(submission.errorIn("post_number", String(index)));

  // The question outlasts the error, so that its answer stays in view while other fields are fixed.
  let questioned = $state(false);

  $effect(() => {
    if (error && submission.problem?.code === CODES.wrongCheckDigit) {
      questioned = true;
    }
  });

  function withdrawConfirmation() {
    post.number_confirmed = false;
    questioned = false;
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
