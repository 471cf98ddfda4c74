<script lang="ts">
  import CircleMinus from "@lucide/svelte/icons/circle-minus";
  import Notice from "../../../components/Notice.svelte";
  import ProblemNotice from "../../../components/ProblemNotice.svelte";
  import { TONE_ICONS } from "../../../components/tone";
  import type { Check } from "../../../lib/bindings";
  import { stepNames, t, verdictNames } from "./messages";

  const ICONS = {
    ok: TONE_ICONS.success,
    warning: TONE_ICONS.warning,
    failed: TONE_ICONS.danger,
    skipped: CircleMinus,
  };

  let { checks }: { checks: Check[] } = $props();

  // One cause often fails several steps, and is explained once.
  const findings = $derived(
    checks.filter(
      (check, index) =>
        checks.findIndex((other) => other.problem?.message === check.problem?.message) === index,
    ),
  );
</script>

{#each findings as { step, verdict, problem } (step)}
  {#if problem && verdict === "failed"}
    <ProblemNotice {problem} />
  {:else if problem}
    <Notice tone="warning" title={problem.message}>{problem.remedy}</Notice>
  {/if}
{/each}
<ol>
  {#each checks as { step, verdict } (step)}
    {@const Glyph = ICONS[verdict]}
    <li class={verdict}>
      <Glyph size={16} />
      <span class="step">{stepNames[step]}</span>
      <span class="small">{verdictNames[verdict]}</span>
    </li>
  {/each}
</ol>
{#if checks.some((check) => check.verdict === "skipped")}
  <p class="muted small">{t.test.skipped}</p>
{/if}

<style>
  ol {
    columns: 2 18rem;
    column-gap: var(--space-6);
    margin: 0;
    padding: 0;
  }
  li {
    display: flex;
    align-items: center;
    gap: var(--space-2);
    padding: var(--space-1) 0;
    border-bottom: 1px solid var(--border);
    color: var(--text-muted);
    break-inside: avoid;
  }
  .step {
    flex: 1;
  }
  li:not(.skipped) .step {
    color: var(--text);
  }
  .ok {
    color: var(--success);
  }
  .warning {
    color: var(--warning);
  }
  .failed {
    color: var(--danger);
    font-weight: 600;
  }
</style>
