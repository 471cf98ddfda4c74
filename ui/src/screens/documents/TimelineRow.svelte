<script lang="ts">
  import FolderClosed from "@lucide/svelte/icons/folder-closed";
  import type { DocumentEntry } from "../../lib/bindings";
  import { formatDate } from "../../lib/format";
  import type { Kinship } from "./kinship";
  import Marks from "./Marks.svelte";
  import { t } from "./messages";
  import { institutionsOf, titleOf, typeOf } from "./naming";

  interface Props {
    entry: DocumentEntry;
    /** The row above, to tell where a year begins. */
    newer: DocumentEntry | undefined;
    kinship: Kinship;
  }

  let { entry, newer, kinship }: Props = $props();

  const opensYear = $derived(entry.created?.slice(0, 4) !== newer?.created?.slice(0, 4));
  const folder = $derived(kinship.folders(entry)[0]);
</script>

<div class="entry" class:opens-year={opensYear}>
  <span class="date small digits">{entry.created ? formatDate(entry.created) : t.undated}</span>
  <span class="thread"></span>
  <span class="words">
    <span class="title truncate" class:muted={entry.status === "deprecated"}>{titleOf(entry)}</span>
    <span class="muted small truncate">
      {[typeOf(entry), ...institutionsOf(entry)].filter(Boolean).join(" · ")}
    </span>
  </span>
  <Marks {entry} {kinship} />
  {#if folder}
    {@const label = t.folder(folder.title)}
    <span class="folder muted" role="img" aria-label={label} title={label}>
      <FolderClosed size={16} />
    </span>
  {/if}
</div>

<style>
  .entry {
    display: flex;
    flex: 1;
    align-items: center;
    align-self: stretch;
    gap: var(--space-2);
    min-width: 0;
  }
  .date {
    flex: none;
    width: 5rem;
    color: var(--text-muted);
  }
  .opens-year .date {
    color: var(--text);
    font-weight: 600;
  }
  .thread {
    --dot: var(--text-muted);
    flex: none;
    align-self: stretch;
    width: 0.75rem;
    background:
      radial-gradient(circle, var(--dot) 3px, transparent 3.5px),
      linear-gradient(var(--border), var(--border)) center / 2px 100% no-repeat;
  }
  .opens-year .thread {
    --dot: var(--accent);
  }
  .words {
    display: grid;
    flex: 1;
    min-width: 0;
    line-height: 1.35;
  }
  .title {
    font-weight: 550;
  }
  .folder {
    display: flex;
  }
</style>
