<script lang="ts">
  import type { Snippet } from "svelte";

  interface Props {
    title: string;
    description?: string;
    actions?: Snippet;
    children?: Snippet;
  }

  let { title, description, actions, children }: Props = $props();
</script>

<div class="page stack">
  <header class="cluster">
    <div class:described={description}>
      <h1>{title}</h1>
      {#if description}<p class="muted">{description}</p>{/if}
    </div>
    {#if actions}<div class="cluster screen-only">{@render actions()}</div>{/if}
  </header>
  {@render children?.()}
</div>

<style>
  .page {
    flex: 1 0 auto;
    padding: var(--space-4) var(--gutter, var(--space-5));
  }
  header {
    justify-content: space-between;
    min-height: var(--control-height);
  }
  .described {
    flex: 1 1 20rem;
    min-width: 0;
  }
  p {
    margin-top: 0.125rem;
  }
</style>
