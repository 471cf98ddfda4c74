<!--
@component
What a document lies on: a sheet that scrolls, beside its table of contents. A PDF brings its own.
-->
<script lang="ts">
  import { onMount, type Snippet } from "svelte";
  import type { Content } from "../../../lib/bindings";
  import Contents from "./cda/Contents.svelte";

  interface Props {
    content: Content;
    label: string;
    /** The element that holds the document and nothing else. */
    paper: HTMLElement | undefined;
    children: Snippet;
  }

  let { content, label, paper = $bindable(), children }: Props = $props();
  let surface: HTMLElement;

  // So that arrows scroll at once; but not at the cost of a field or a list that the user went to,
  // nor of the warnings above, which would be scrolled away when zoomed in.
  onMount(() => {
    if (document.activeElement?.contains(surface)) {
      surface.querySelector<HTMLElement>("[role=document]")?.focus({ preventScroll: true });
    }
  });
</script>

<div bind:this={surface} class="surface">
  {#if content.kind === "pdf"}
    <div bind:this={paper} class="whole">{@render children()}</div>
  {:else}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (a region that scrolls needs the keyboard) -->
    <div class="scroller" role="document" aria-label={label} tabindex="0">
      <div class="sheet"><div bind:this={paper}>{@render children()}</div></div>
    </div>
    {#if content.kind === "cda" && paper}<Contents {paper} />{/if}
  {/if}
</div>

<style>
  .surface {
    display: flex;
    flex: 1;
    min-height: 18rem;
    background: var(--surface-sunken);
  }
  .whole {
    display: flex;
    flex: 1;
    min-width: 0;
  }
  .scroller {
    position: relative;
    flex: 1;
    padding: var(--space-4);
    overflow: auto;
    outline: none;
    scroll-padding: var(--space-4);
    contain: strict;
  }
  .sheet {
    max-width: 56rem;
    margin-inline: auto;
    padding: var(--space-5) clamp(var(--space-4), 4%, var(--space-6));
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface);
    box-shadow: var(--shadow);
  }
  .scroller:focus-visible .sheet {
    outline: 1px solid var(--focus);
    outline-offset: -1px;
  }
  @media (max-width: 62rem) {
    .surface {
      flex-direction: column-reverse;
      min-height: 22rem;
    }
    .whole {
      flex-direction: column;
    }
  }
</style>
