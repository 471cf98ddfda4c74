<script lang="ts">
  import Lock from "@lucide/svelte/icons/lock";
  import { t } from "./messages";

  let { parts }: { parts: readonly (keyof typeof t.locked.parts)[] } = $props();
</script>

{#if parts.length > 0}
  <p class="small">
    <span><Lock size={14} /></span>
    {t.locked.why(parts.map((part) => t.locked.parts[part]).join(", "))}
  </p>
{/if}

<style>
  p {
    display: flex;
    gap: var(--space-2);
    padding: var(--space-2) var(--space-3);
    border-radius: var(--radius);
    background: var(--surface-sunken);
  }
  span {
    margin-top: 0.125rem;
  }
</style>
