<script lang="ts">
  import type { Snippet } from "svelte";
  import { t } from "./messages";
  import { TONE_ICONS, type Tone } from "./tone";

  interface Props {
    tone?: Tone;
    title?: string;
    children?: Snippet;
    actions?: Snippet;
  }

  let { tone = "info", title, children, actions }: Props = $props();
  const Glyph = $derived(TONE_ICONS[tone]);
</script>

<div
  class="notice"
  data-tone={tone}
  role={tone === "danger" || tone === "warning" ? "alert" : "status"}
>
  <span class="icon" role="img" aria-label={t.tones[tone]}><Glyph size={18} /></span>
  <div class="body">
    <div class="text">
      {#if title}<strong>{title}</strong>{/if}
      {#if children}<div>{@render children()}</div>{/if}
    </div>
    {#if actions}<div class="cluster">{@render actions()}</div>{/if}
  </div>
</div>

<style>
  .notice {
    display: flex;
    align-items: flex-start;
    gap: 0.625rem;
    padding: 0.625rem var(--space-3);
    border: 1px solid color-mix(in srgb, var(--tone) 30%, transparent);
    border-radius: var(--radius);
    background: var(--tone-soft);
  }
  .icon {
    display: flex;
    margin-top: 1px;
    color: var(--tone);
  }
  .body {
    display: flex;
    flex: 1;
    flex-wrap: wrap;
    align-items: flex-start;
    gap: var(--space-2) var(--space-4);
    min-width: 0;
  }
  .text {
    flex: 1 1 18rem;
    min-width: 0;
  }
</style>
