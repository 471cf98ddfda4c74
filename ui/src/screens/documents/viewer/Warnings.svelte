<script lang="ts">
  import UserRoundX from "@lucide/svelte/icons/user-round-x";
  import Notice from "../../../components/Notice.svelte";
  import type { DocumentEntry, Problem } from "../../../lib/bindings";
  import { CODES } from "../../../lib/problem";
  import { t } from "./messages";

  interface Props {
    problems: Problem[];
    entry: DocumentEntry | null;
    /** The patient whom the document names. */
    subject: string | null;
  }

  let { problems, entry, subject }: Props = $props();

  const isOutdated = $derived(entry?.status === "deprecated");
</script>

{#if problems.length > 0 || isOutdated}
  <div class="warnings stack tight">
    {#each problems as { code, message, remedy } (code)}
      {#if code === CODES.otherPatient}
        <div class="stranger" role="alert">
          <UserRoundX size={28} />
          <p>
            <strong>{t.otherPatient(subject)}</strong>
            {message}
            {remedy} ({code})
          </p>
        </div>
      {:else}
        <Notice><strong>{message}</strong> {remedy}</Notice>
      {/if}
    {/each}
    {#if isOutdated}
      <Notice tone="warning"><strong>{t.outdated}</strong> {t.outdatedHint}</Notice>
    {/if}
  </div>
{/if}

<style>
  .warnings {
    padding: var(--space-2) var(--space-3);
    border-bottom: 1px solid var(--border);
  }
  .stranger {
    display: flex;
    align-items: center;
    gap: var(--space-3);
    padding: var(--space-2) var(--space-4);
    border: 3px solid var(--danger);
    border-radius: var(--radius);
    background: var(--danger);
    color: var(--surface);
  }
  .stranger strong {
    display: block;
    font-size: var(--text-lg);
  }
  :global(.printout) .warnings {
    padding: 0 0 var(--space-3);
    border: 0;
  }
  /* Printers leave backgrounds out. */
  :global(.printout) .stranger {
    background: none;
    color: var(--danger);
  }
</style>
