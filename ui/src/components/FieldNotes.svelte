<script lang="ts">
  import CircleAlert from "@lucide/svelte/icons/circle-alert";

  let { id, hint, error }: { id: string; hint?: string; error?: string | null } = $props();
</script>

{#if error}
  <p id="{id}-error" class="error small" role="alert"><CircleAlert size={14} />{error}</p>
{/if}
{#if hint}<p id="{id}-hint" class="muted small">{hint}</p>{/if}

<style>
  p {
    margin-top: var(--space-1);
  }
  .error {
    display: flex;
    gap: var(--space-1);
    color: var(--danger);
    font-weight: 500;
  }
  .error :global(svg) {
    margin-top: 0.15rem;
  }
</style>
