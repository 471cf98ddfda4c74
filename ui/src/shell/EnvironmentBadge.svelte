<script lang="ts">
  import GraduationCap from "@lucide/svelte/icons/graduation-cap";
  import Badge from "../components/Badge.svelte";
  import type { EnvironmentKind } from "../lib/bindings";
  import { environmentNames } from "../lib/names";

  let { environment }: { environment: EnvironmentKind } = $props();
</script>

{#if environment === "training"}
  <strong><GraduationCap size={16} />{environmentNames.training}</strong>
{:else}
  <Badge tone={environment === "production" ? "neutral" : "warning"}>
    {environmentNames[environment]}
  </Badge>
{/if}

<style>
  strong {
    display: inline-flex;
    flex: none;
    align-items: center;
    gap: 0.375rem;
    padding: 0.1875rem var(--space-2);
    border: 1px solid transparent;
    border-radius: 0.25rem;
    background: var(--training);
    color: var(--on-training);
    font-size: var(--text-xs);
    font-weight: 700;
    letter-spacing: 0.06em;
    white-space: nowrap;
  }
</style>
