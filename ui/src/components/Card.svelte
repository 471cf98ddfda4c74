<script lang="ts">
  import type { Snippet } from "svelte";

  interface Props {
    title?: string;
    description?: string;
    /** No padding, for a table or list that runs from edge to edge. */
    flush?: boolean;
    /** Takes the height that is left on the page. */
    fill?: boolean;
    actions?: Snippet;
    children: Snippet;
  }

  let { title, description, flush = false, fill = false, actions, children }: Props = $props();
</script>

<section class:fill>
  {#if title}
    <header class="cluster">
      <div>
        <h2>{title}</h2>
        {#if description}<p class="muted small">{description}</p>{/if}
      </div>
      {#if actions}<div class="cluster">{@render actions()}</div>{/if}
    </header>
  {/if}
  <div class="body stack" class:flush>{@render children()}</div>
</section>

<style>
  section {
    display: flex;
    flex-direction: column;
    min-width: 0;
    overflow: clip;
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    background: var(--surface);
    box-shadow: var(--shadow);
  }
  /* It holds a long list. With no graphics card, a rounded clip and a shadow are paid for in every frame. */
  .fill {
    flex: 1;
    overflow: visible;
    box-shadow: none;
  }
  header {
    justify-content: space-between;
    min-height: 2.875rem;
    padding: var(--space-2) var(--space-4);
    border-bottom: 1px solid var(--border);
  }
  h2 {
    font-size: var(--text-md);
  }
  .body {
    flex: 1;
    padding: var(--space-4);
  }
  .flush {
    gap: 0;
    padding: 0;
  }
</style>
