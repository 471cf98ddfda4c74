<script lang="ts">
  import type { Snippet } from "svelte";
  import type { Icon } from "./icon";
  import type { Tone } from "./tone";

  let {
    tone = "neutral",
    icon: Glyph,
    children,
  }: { tone?: Tone | "neutral"; icon?: Icon; children: Snippet } = $props();
</script>

<span data-tone={tone}>
  {#if Glyph}<Glyph size={13} />{/if}{@render children()}
</span>

<style>
  span {
    display: inline-flex;
    flex: none;
    align-items: center;
    gap: var(--space-1);
    width: fit-content;
    padding: 1px 0.4375rem;
    border: 1px solid transparent;
    border-radius: 0.25rem;
    background: var(--tone-soft);
    color: var(--tone);
    font-size: var(--text-xs);
    font-weight: 550;
    white-space: nowrap;
  }
</style>
