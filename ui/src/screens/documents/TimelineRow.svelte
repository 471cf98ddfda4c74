<script lang="ts">
  import Check from "@lucide/svelte/icons/check";
  import FolderClosed from "@lucide/svelte/icons/folder-closed";
  import type { DocumentEntry } from "../../lib/bindings";
  import { formatDate } from "../../lib/format";
  import Marks from "./Marks.svelte";
  import { t } from "./messages";
  import { institutionsOf, titleOf, typeOf } from "./naming";
  import type { EntryRelations } from "./relations";
  import type { Row } from "./rows";

  interface Props {
    row: Row;
    /** The row above, to tell where a year begins. */
    newer: DocumentEntry | undefined;
    relations: EntryRelations;
    ticked: boolean;
    ontick: () => void;
    onopen: () => void;
  }

  let { row, newer, relations, ticked, ontick, onopen }: Props = $props();

  const entry = $derived(row.entry);
  const opensYear = $derived(entry.created?.slice(0, 4) !== newer?.created?.slice(0, 4));
  const folder = $derived(relations.folders(entry)[0]);
</script>

<div class="entry" class:opens-year={opensYear} role="presentation" ondblclick={onopen}>
  <!-- An option may hold no control, so these are for the mouse; the list takes Space and Enter. -->
  <span
    class="tick"
    class:ticked
    aria-hidden="true"
    title={t.tickHint}
    onclick={ontick}
    ondblclick={(event) => event.stopPropagation()}
  >
    <span class="box">
      {#if ticked}<Check size={14} />{/if}
    </span>
  </span>
  {#if ticked}<span class="visually-hidden">{t.ticked}</span>{/if}
  <span class="date small digits">{entry.created ? formatDate(entry.created) : t.undated}</span>
  <span class="thread"></span>
  <span class="words">
    <span class="title truncate" class:muted={entry.status === "deprecated"}>{titleOf(entry)}</span>
    <span class="muted small truncate">
      {[typeOf(entry), ...institutionsOf(entry)].filter(Boolean).join(" · ")}
    </span>
  </span>
  <Marks {row} {relations} />
  {#if folder}
    {@const label = t.folder(folder.title)}
    <span class="folder muted" role="img" aria-label={label} title={label}>
      <FolderClosed size={16} />
    </span>
  {/if}
  {#if entry.availability !== "offline"}
    <span class="open small" aria-hidden="true" title="Enter" onclick={onopen}>{t.open}</span>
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
  .tick {
    display: flex;
    align-items: center;
    align-self: stretch;
    margin-left: calc(-1 * var(--space-3));
    padding-inline: var(--space-2) var(--space-1);
  }
  .box {
    --icon-stroke: 3;
    display: flex;
    width: 1rem;
    height: 1rem;
    border: 1px solid var(--border-control);
    border-radius: 0.1875rem;
    background: var(--surface);
  }
  .ticked .box {
    border-color: var(--accent);
    background: var(--accent);
    color: var(--on-accent);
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
  .open {
    display: flex;
    align-items: center;
    align-self: stretch;
    padding-left: var(--space-2);
    color: var(--accent);
    font-weight: 500;
  }
  .open:hover {
    text-decoration: underline;
  }
  .folder {
    display: flex;
  }
</style>
