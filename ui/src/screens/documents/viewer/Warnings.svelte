<script lang="ts">
  import FileX from "@lucide/svelte/icons/file-x";
  import UserRoundX from "@lucide/svelte/icons/user-round-x";
  import Notice from "../../../components/Notice.svelte";
  import type { Problem } from "../../../lib/bindings";
  import { CODES } from "../../../lib/problem";
  import { t } from "./messages";

  interface Props {
    problems: Problem[];
    /** The patient whom the document names. */
    subject: string | null;
  }

  let { problems, subject }: Props = $props();
</script>

{#if problems.length > 0}
  <div class="warnings stack tight">
    {#each problems as { code, message, remedy } (code)}
      {#if code === CODES.otherPatient || code === CODES.outdatedDocument}
        {@const isStranger = code === CODES.otherPatient}
        <div class="alarm" role="alert">
          {#if isStranger}<UserRoundX size={28} />{:else}<FileX size={28} />{/if}
          <p>
            <strong>{isStranger ? t.otherPatient(subject) : t.outdated}</strong>
            {message}
            {remedy} ({code})
          </p>
        </div>
      {:else}
        <Notice><strong>{message}</strong> {remedy}</Notice>
      {/if}
    {/each}
  </div>
{/if}

<style>
  .warnings {
    padding: var(--space-2) var(--space-3);
    border-bottom: 1px solid var(--border);
  }
  .alarm {
    display: flex;
    align-items: center;
    gap: var(--space-3);
    padding: var(--space-2) var(--space-4);
    border: 3px solid var(--danger);
    border-radius: var(--radius);
    background: var(--danger);
    color: var(--surface);
  }
  .alarm strong {
    display: block;
    font-size: var(--text-lg);
  }
  :global(.printout) .warnings {
    padding: 0 0 var(--space-3);
    border: 0;
  }
  /* Printers leave backgrounds out. */
  :global(.printout) .alarm {
    background: none;
    color: var(--danger);
  }
</style>
