<script lang="ts" generics="T">
  import { onMount, type Snippet } from "svelte";
  import FormProblem from "../../components/FormProblem.svelte";
  import Loading from "../../components/Loading.svelte";
  import { Submission } from "../../lib/submission.svelte";

  interface Props {
    from: () => Promise<T>;
    /** Gets the value and a way to read it again; the old one stays on screen meanwhile. */
    children: Snippet<[T, () => Promise<void>]>;
  }

  let { from, children }: Props = $props();

  let loaded = $state.raw<{ value: T }>();
  const submission = new Submission();

  async function reload() {
    await submission.run(async () => {
      loaded = { value: await from() };
    });
  }

  onMount(reload);
</script>

<FormProblem {submission} onretry={reload} />
{#if loaded}
  {@render children(loaded.value, reload)}
{:else if !submission.problem}
  <Loading rows={4} />
{/if}
