<script lang="ts">
  import Inbox from "@lucide/svelte/icons/inbox";
  import type { Snippet } from "svelte";
  import type { Icon } from "./icon";
  import type { Tone } from "./tone";

  interface Props {
    title: string;
    icon?: Icon;
    tone?: Tone | "neutral";
    children?: Snippet;
    actions?: Snippet;
  }

  let { title, icon: Glyph = Inbox, tone = "neutral", children, actions }: Props = $props();
</script>

<div class="empty" role="status">
  <span class="icon" data-tone={tone}><Glyph size={22} /></span>
  <p class="title">{title}</p>
  {#if children}<div class="muted">{@render children()}</div>{/if}
  {#if actions}<div class="cluster">{@render actions()}</div>{/if}
</div>

<style>
  .empty {
    display: flex;
    flex-direction: column;
    align-items: center;
    gap: var(--space-1);
    max-width: 30rem;
    margin: auto;
    padding: var(--space-6) var(--space-4);
    text-align: center;
  }
  .icon {
    --icon-stroke: 1.75;
    display: flex;
    margin-bottom: var(--space-2);
    padding: var(--space-3);
    border-radius: 50%;
    background: var(--tone-soft);
    color: var(--tone);
  }
  .title {
    font-size: var(--text-lg);
    font-weight: 600;
  }
  .cluster {
    justify-content: center;
    margin-top: var(--space-3);
  }
</style>
