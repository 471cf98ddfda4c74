<script lang="ts">
  import type { Snippet } from "svelte";

  interface Props {
    title: string;
    description?: string;
    /** 3 inside a card or dialog that has its own title. */
    level?: 2 | 3;
    actions?: Snippet;
    children: Snippet;
  }

  let { title, description, level = 2, actions, children }: Props = $props();
</script>

<section class="stack">
  <header class="cluster">
    <div>
      <svelte:element this={`h${level}`}>{title}</svelte:element>
      {#if description}<p class="muted small">{description}</p>{/if}
    </div>
    {#if actions}<div class="cluster">{@render actions()}</div>{/if}
  </header>
  {@render children()}
</section>

<style>
  section {
    gap: var(--space-3);
  }
  header {
    justify-content: space-between;
  }
</style>
