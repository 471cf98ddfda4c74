<script lang="ts">
  import { Attention } from "./attention.svelte";
  import { t } from "./messages";

  let { isStartShown }: { isStartShown: boolean } = $props();

  const attention = new Attention(() => isStartShown);
  const count = $derived(attention.items.length);
</script>

{#if count > 0}<span class="digits" role="img" aria-label={t.count(count)}>{count}</span>{/if}

<style>
  span {
    display: block;
    min-width: 1.125rem;
    padding-inline: var(--space-1);
    border-radius: 1rem;
    background: var(--accent);
    color: var(--on-accent);
    font-size: 0.6875rem;
    font-weight: 600;
    line-height: 1.125rem;
    text-align: center;
  }
</style>
