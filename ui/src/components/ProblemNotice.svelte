<script lang="ts">
  import RotateCw from "@lucide/svelte/icons/rotate-cw";
  import type { Problem } from "../lib/bindings";
  import Button from "./Button.svelte";
  import { t } from "./messages";
  import Notice from "./Notice.svelte";

  let { problem, onretry }: { problem: Problem; onretry?: () => void } = $props();
</script>

{#snippet retry()}
  <Button small icon={RotateCw} onclick={() => onretry?.()}>{t.retry}</Button>
{/snippet}

<Notice tone="danger" title={problem.message} actions={onretry && retry}>
  <p>{problem.remedy}</p>
  {#if problem.detail}
    <blockquote class="small">
      <span class="muted">{t.original}:</span>
      {problem.detail}
    </blockquote>
  {/if}
  <p class="code muted">{t.errorCode}: <code>{problem.code}</code></p>
</Notice>

<style>
  blockquote {
    margin: var(--space-2) 0 0;
    padding-left: var(--space-2);
    border-left: 2px solid color-mix(in srgb, var(--danger) 40%, transparent);
    overflow-wrap: anywhere;
    white-space: pre-line;
  }
  .code {
    margin-top: var(--space-2);
    font-size: var(--text-xs);
  }
  code {
    user-select: all;
  }
</style>
