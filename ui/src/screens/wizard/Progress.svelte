<script lang="ts">
  import Check from "@lucide/svelte/icons/check";
  import { t } from "./messages";
  import { STEPS, type StepName } from "./steps";

  let { current }: { current: StepName } = $props();
</script>

<ol aria-label={t.progress}>
  {#each STEPS as step, index (step)}
    {@const done = index < STEPS.indexOf(current)}
    <li aria-current={step === current ? "step" : undefined} class:done>
      <span class="mark small" aria-hidden="true">
        {#if done}<Check size={14} />{:else}{index + 1}{/if}
      </span>
      <span class="name">{t.steps[step]}</span>
      {#if done}<span class="visually-hidden">({t.done})</span>{/if}
    </li>
  {/each}
</ol>

<style>
  ol {
    display: flex;
    flex: 0 0 11rem;
    flex-direction: column;
    gap: var(--space-3);
    margin: 0;
    padding: var(--space-5) 0 0;
  }
  li {
    position: relative;
    display: flex;
    align-items: center;
    gap: var(--space-2);
    color: var(--text-muted);
  }
  .mark {
    display: grid;
    place-items: center;
    width: 1.5rem;
    height: 1.5rem;
    border: 1px solid var(--border);
    border-radius: 50%;
    background: var(--surface);
  }
  .done .mark {
    border-color: transparent;
    background: var(--success-soft);
    color: var(--success);
  }
  [aria-current] {
    color: var(--text);
    font-weight: 600;
  }
  [aria-current] .mark {
    border-color: var(--accent);
    background: var(--accent-soft);
    color: var(--accent);
  }
  @media (max-width: 52rem) {
    ol {
      flex: none;
      flex-flow: row wrap;
      padding: 0;
    }
    li:not([aria-current]) .name {
      position: absolute;
      clip-path: inset(50%);
    }
  }
</style>
