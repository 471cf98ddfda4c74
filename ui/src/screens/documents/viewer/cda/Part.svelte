<!--
@component
A part of a document. One with a title is listed in the table of contents.
-->
<script lang="ts">
  import type { Snippet } from "svelte";

  interface Props {
    title: string | null;
    depth?: number;
    children: Snippet;
  }

  let { title, depth = 0, children }: Props = $props();
</script>

<section class:inner={depth > 0} class:untitled={title === null}>
  {#if title !== null}
    <svelte:element
      this={`h${Math.min(6, depth + 3)}`}
      class="title"
      tabindex="-1"
      data-depth={depth}
    >
      {title}
    </svelte:element>
  {/if}
  {@render children()}
</section>

<style>
  section {
    margin-top: 1.25rem;
  }
  /* Or its text would seem to belong under the title before it. */
  :global(section) + .untitled:not(.inner) {
    margin-top: var(--space-3);
    padding-top: var(--space-1);
    border-top: 1px dashed var(--border);
  }
  .title {
    margin: 0 0 var(--space-2);
    padding-bottom: var(--space-1);
    border-bottom: 1px solid var(--border);
    color: var(--accent);
    font-size: var(--text-lg);
    font-weight: 600;
    outline: none;
  }
  .inner {
    margin-top: var(--space-3);
  }
  .inner :global(.inner) {
    padding-left: var(--space-3);
  }
  .inner .title {
    margin-bottom: 0;
    border: 0;
    color: inherit;
    font-size: var(--text-md);
  }
</style>
