<script lang="ts">
  import type { CdaSection } from "../../../../lib/bindings";
  import { t } from "./messages";
  import { footnotesIn, isBlank } from "./narrative";
  import Narrative from "./Narrative.svelte";
  import Part from "./Part.svelte";
  import { useScope } from "./scope";
  import SectionView from "./SectionView.svelte";
  import { nameOf } from "./wording";

  let { section, depth = 0 }: { section: CdaSection; depth?: number } = $props();

  const scope = useScope();
  const { title, subject, authors, informants, text, coded, sections } = $derived(section);
  const isEmpty = $derived(isBlank(text) && coded.length === 0 && sections.length === 0);
</script>

{#if title !== null || !isEmpty}
  <Part {title} {depth}>
    {#if subject !== null}<p><strong>{t.sectionSubject(subject)}</strong></p>{/if}
    {#if authors.length > 0}<p class="muted small">{t.sectionAuthors(authors.join(", "))}</p>{/if}
    {#if informants.length > 0}
      <p class="muted small">{t.roles.informant}: {informants.join("; ")}</p>
    {/if}
    {#if isEmpty}<p class="muted">{t.emptySection}</p>{:else}<Narrative nodes={text} />{/if}
    {#if coded.length > 0}
      <p class="muted small" data-caption>{t.coded}</p>
      <ul>
        {#each coded as { code, value, caveat, subject: other }, index (index)}
          <li>
            {#if other !== null}<strong>[{t.findingSubject(other)}]</strong>{/if}
            {#if caveat}<strong>[{t.caveats[caveat]}]</strong>{/if}
            {nameOf(code)}
            {#if code.name && code.code}<span class="muted">({code.code})</span>{/if}
            {#if value}<strong>{value}</strong>{/if}
          </li>
        {/each}
      </ul>
    {/if}
    {#each footnotesIn(text) as note (note.number)}
      <div class="note small" role="note">
        <button
          type="button"
          class="note-link"
          data-note={note.number}
          aria-label={t.backFromFootnote(note.number)}
          onclick={() => scope.jump("mark", note.number)}
        >
          [{note.number}]
        </button>
        <Narrative nodes={note.text} />
      </div>
    {/each}
    {#each sections as inner, index (index)}<SectionView section={inner} depth={depth + 1} />{/each}
  </Part>
{/if}

<style>
  ul {
    margin: 0;
    padding-left: 1.75em;
  }
  .note {
    display: flex;
    align-items: baseline;
    gap: var(--space-1);
    margin-top: var(--space-1);
    padding-left: var(--space-1);
    border-left: 2px solid var(--border);
  }
  .note:focus-within {
    background: var(--accent-soft);
  }
  button {
    flex: none;
    min-width: 1.5rem;
    min-height: 1.5rem;
  }
</style>
