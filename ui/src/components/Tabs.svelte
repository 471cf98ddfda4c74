<script lang="ts" generics="T extends string">
  import type { Snippet } from "svelte";
  import { formatCount } from "../lib/format";
  import Badge from "./Badge.svelte";

  interface Props {
    label: string;
    tabs: readonly { value: T; label: string; count?: number }[];
    value: T;
    /** The content of the selected tab. */
    children: Snippet;
  }

  let { label, tabs, value = $bindable(), children }: Props = $props();
  const id = $props.id();

  function move(event: KeyboardEvent, from: number) {
    const targets: Partial<Record<string, number>> = {
      ArrowLeft: from - 1,
      ArrowRight: (from + 1) % tabs.length,
      Home: 0,
      End: -1,
    };

    const index = targets[event.key];
    const tab = index === undefined ? undefined : tabs.at(index);
    if (!tab) {
      return;
    }

    event.preventDefault();
    value = tab.value;
    document.getElementById(`${id}-${tab.value}`)?.focus();
  }
</script>

<div class="tabs stack">
  <div role="tablist" aria-label={label}>
    {#each tabs as tab, index (tab.value)}
      {@const selected = tab.value === value}
      <button
        type="button"
        role="tab"
        id="{id}-{tab.value}"
        aria-selected={selected}
        aria-controls="{id}-panel"
        tabindex={selected ? 0 : -1}
        onclick={() => (value = tab.value)}
        onkeydown={(event) => move(event, index)}
      >
        {tab.label}
        {#if tab.count !== undefined}<Badge>{formatCount(tab.count)}</Badge>{/if}
      </button>
    {/each}
  </div>
  <div class="stack" role="tabpanel" id="{id}-panel" aria-labelledby="{id}-{value}">
    {@render children()}
  </div>
</div>

<style>
  .tabs,
  [role="tabpanel"] {
    flex: 1 0 auto;
  }
  [role="tablist"] {
    display: flex;
    flex-wrap: wrap;
    column-gap: var(--space-5);
    border-bottom: 1px solid var(--border);
  }
  button {
    display: flex;
    align-items: center;
    gap: 0.375rem;
    min-height: 2.25rem;
    margin-bottom: -1px;
    padding: 0;
    border: 0;
    background: none;
    color: var(--text-muted);
    font-weight: 500;
    cursor: pointer;
  }
  button:hover {
    color: var(--text);
  }
  button[aria-selected="true"] {
    padding-top: 2px;
    border-bottom: 2px solid var(--accent);
    color: var(--text);
  }
</style>
