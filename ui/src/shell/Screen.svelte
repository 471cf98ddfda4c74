<!--
@component
Loads a job's screen when it is first shown, and afterwards only hides it, so that typed input survives.
-->
<script lang="ts">
  import type { Component } from "svelte";
  import ProblemNotice from "../components/ProblemNotice.svelte";
  import { toProblem } from "../lib/backend";
  import { provideVisibility } from "../lib/visibility";

  interface Props {
    load: () => Promise<{ default: Component }>;
    visible: boolean;
  }

  let { load, visible }: Props = $props();

  let loading = $state.raw<ReturnType<Props["load"]>>();

  provideVisibility(() => visible);

  $effect.pre(() => {
    if (visible) {
      loading ??= load();
    }
  });

  function retry(): void {
    loading = load();
  }
</script>

{#snippet failed(error: unknown, onretry: () => void)}
  <div class="failure"><ProblemNotice problem={toProblem(error)} {onretry} /></div>
{/snippet}

{#if loading}
  <div class="screen" class:visible>
    {#await loading then { default: Content }}
      <svelte:boundary {failed}><Content /></svelte:boundary>
    {:catch error}
      {@render failed(error, retry)}
    {/await}
  </div>
{/if}

<style>
  .screen {
    display: none;
  }
  .visible {
    display: contents;
  }
  .failure {
    padding: var(--space-5);
  }
</style>
