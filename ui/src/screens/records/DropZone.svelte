<script lang="ts">
  import type { Snippet } from "svelte";
  import type { Icon } from "../../components/icon";

  interface Props {
    icon: Icon;
    title: string;
    hint: string;
    /** The buttons. */
    children: Snippet;
  }

  let { icon: Glyph, title, hint, children }: Props = $props();
</script>

<div class="zone cluster">
  <span class="icon"><Glyph size={22} /></span>
  <div class="words">
    <h2>{title}</h2>
    <p class="muted">{hint}</p>
  </div>
  <div class="cluster">{@render children()}</div>
</div>

<style>
  .zone {
    gap: var(--space-4);
    padding: var(--space-5);
    border: 1px dashed var(--border-control);
    border-radius: var(--radius-large);
    background: var(--surface);
  }
  .icon {
    --icon-stroke: 1.75;
    display: flex;
    padding: var(--space-3);
    border-radius: 50%;
    background: var(--accent-soft);
    color: var(--accent);
  }
  .words {
    flex: 1 1 20rem;
  }
  p {
    max-width: 40rem;
  }
</style>
