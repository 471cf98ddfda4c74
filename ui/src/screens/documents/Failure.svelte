<script lang="ts">
  import Button from "../../components/Button.svelte";
  import ProblemNotice from "../../components/ProblemNotice.svelte";
  import type { Code, Problem } from "../../lib/bindings";
  import { CODES } from "../../lib/problem";
  import { t } from "./messages";
  import { narrower, type Span } from "./query";

  interface Props {
    problem: Problem;
    span: Span;
    onretry: () => void;
    onnarrow: (span: Span) => void;
  }

  let { problem, span, onretry, onnarrow }: Props = $props();

  const overloads: Code[] = [CODES.timedOut, CODES.p1Unavailable];
  const shorter = $derived(overloads.includes(problem.code) ? narrower(span) : null);
</script>

<ProblemNotice {problem} {onretry} />
<p class="muted">{t.failed} {shorter ? t.narrowHint : ""}</p>
{#if shorter}
  <div><Button onclick={() => onnarrow(shorter)}>{t.narrowTo(t.periods[shorter])}</Button></div>
{/if}
