<!--
@component
How a journalled job ended. An outcome that is no plain failure is put in words.
-->
<script lang="ts">
  import Badge from "../../../components/Badge.svelte";
  import { CODES } from "../../../lib/problem";
  import { t } from "./messages";

  /** `result` is `ok`, or an error's code. */
  let { result }: { result: string } = $props();

  const explanations: Partial<Record<string, string>> = $derived({
    [CODES.interrupted]: t.interrupted,
    [CODES.outcomeUnknown]: t.outcomeUnknown,
    [CODES.neverArrived]: t.neverArrived,
  });
</script>

{#if result === "ok"}
  {t.done}
{:else if explanations[result]}
  <Badge tone="warning">{explanations[result]}</Badge>
  <p class="muted small">{result}</p>
{:else}
  <Badge tone="danger">{t.failed(result)}</Badge>
{/if}
