<script lang="ts">
  import Plus from "@lucide/svelte/icons/plus";
  import Button from "../../../components/Button.svelte";
  import TextField from "../../../components/TextField.svelte";
  import type { PostForm } from "../../../lib/bindings";
  import type { Submission } from "../../../lib/submission.svelte";
  import { blankPost } from "./member";
  import { t } from "./messages";
  import ProfessionFields from "./ProfessionFields.svelte";

  let { posts = $bindable(), submission }: { posts: PostForm[]; submission: Submission } = $props();

  let addButton = $state<HTMLButtonElement>();

  // Another post is most often the same profession at another workplace.
  function add() {
    posts.push({ ...blankPost(), ...posts.at(-1), workplace_code: "", workplace_name: "" });
  }

  function remove(index: number) {
    posts.splice(index, 1);
    submission.problem = null;
    addButton?.focus();
  }
</script>

{#each posts as post, index (post)}
  <div class="post stack tight" role="group" aria-label={t.post(index + 1)}>
    {#if posts.length > 1}
      <div class="head cluster">
        <p>
          <strong>{t.post(index + 1)}</strong>
          {#if index === 0}<span class="muted">· {t.firstPost}</span>{/if}
        </p>
        <Button
          variant="quiet"
          small
          onclick={() => {
            remove(index);
          }}
        >
          {t.removePost}
        </Button>
      </div>
    {/if}
    <ProfessionFields
      bind:post={() => post, (changed) => (posts[index] = changed)}
      {index}
      {submission}
    />
    <div class="columns">
      <TextField label={t.workplaceName} optional bind:value={post.workplace_name} />
      <TextField
        label={t.workplaceCode}
        hint={t.workplaceCodeHint}
        optional
        bind:value={post.workplace_code}
        error={submission.errorIn("post_workplace_code", String(index))}
      />
    </div>
  </div>
{/each}
<div><Button small icon={Plus} bind:element={addButton} onclick={add}>{t.addPost}</Button></div>

<style>
  .post {
    padding: var(--space-3) var(--space-4);
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
  }
  .head {
    justify-content: space-between;
  }
</style>
