<script lang="ts">
  import type { DocumentEntry } from "../../lib/bindings";
  import { formatDate } from "../../lib/format";
  import { t } from "./messages";
  import { titleOf } from "./naming";
  import type { RelatedGroup } from "./relations";

  const SHOWN_AT_FIRST = 8;

  let { label, entries, onfollow }: RelatedGroup & { onfollow: (entry: DocumentEntry) => void } =
    $props();

  let limit = $state(SHOWN_AT_FIRST);

  function caption(entry: DocumentEntry) {
    const version = entry.version && entry.version > 1 ? t.version(entry.version) : null;
    return [titleOf(entry), entry.created && formatDate(entry.created), version]
      .filter(Boolean)
      .join(", ");
  }
</script>

<div>
  <h3 class="muted small">{label}</h3>
  {#each entries.slice(0, limit) as entry, index (index)}
    <button type="button" onclick={() => onfollow(entry)}>{caption(entry)}</button>
  {/each}
  {#if entries.length > limit}
    <button type="button" onclick={() => (limit = Infinity)}>
      {t.more(entries.length - limit)}
    </button>
  {/if}
</div>

<style>
  button {
    display: block;
    min-height: 1.5rem;
    padding: 0;
    border: 0;
    background: none;
    color: var(--accent);
    text-align: start;
    text-decoration: underline;
    overflow-wrap: anywhere;
    cursor: pointer;
  }
</style>
