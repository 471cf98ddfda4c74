<script lang="ts">
  import { untrack } from "svelte";
  import Badge from "../../../../components/Badge.svelte";
  import type { CdaDocument, CdaRelated } from "../../../../lib/bindings";
  import { formatDateTime } from "../../../../lib/format";
  import { confidentialityName } from "../../naming";
  import type { Attachments } from "./attachments";
  import AttachmentView from "./AttachmentView.svelte";
  import FactGrid from "./FactGrid.svelte";
  import { leadingFacts, trailingFacts } from "./facts";
  import Identifiers from "./Identifiers.svelte";
  import { t } from "./messages";
  import { unplacedAttachments } from "./narrative";
  import Part from "./Part.svelte";
  import { provideScope } from "./scope";
  import SectionView from "./SectionView.svelte";
  import { joined, nameOf } from "./wording";

  let { document, attachments }: { document: CdaDocument; attachments: Attachments | undefined } =
    $props();

  let article: HTMLElement;

  const { sections, created, version, confidentiality } = $derived(document);
  const kind = $derived(nameOf(document.class) ?? nameOf(document.document_type));
  const title = $derived(document.title ?? kind ?? t.untitled);
  const unplaced = $derived(unplacedAttachments(document));
  const others = $derived(trailingFacts(document));

  provideScope(untrack(() => ({ document, attachments, jump })));

  function jump(to: "note" | "mark", number: number) {
    article.querySelector<HTMLElement>(`[data-${to}="${number}"]`)?.focus();
  }

  function relation({ kind, id }: CdaRelated) {
    const known: Partial<Record<string, string>> = t.relations;
    return `${known[kind] ?? t.relatesTo} ${id.extension ?? id.root}`;
  }
</script>

<article bind:this={article}>
  <header>
    <div class="cluster">
      <h2>{title}</h2>
      {#if confidentiality && confidentiality !== "N"}
        <Badge tone="danger">{confidentialityName({ code: confidentiality, name: null })}</Badge>
      {/if}
    </div>
    <p class="muted">
      {joined(
        created && t.issued(formatDateTime(created)),
        kind === title ? null : kind,
        ...document.qualifiers.map(nameOf),
        Number(version) > 1 ? t.version(version ?? "") : null,
      )}
    </p>
    {#each document.related as related, index (index)}<p>{relation(related)}</p>{/each}
    <div class="facts"><FactGrid facts={leadingFacts(document)} /></div>
  </header>
  {#each sections as section, index (index)}<SectionView {section} />{/each}
  {#if unplaced.length > 0}
    <Part title={sections.length > 0 ? t.attachments : t.body}>
      {#each unplaced as index (index)}<AttachmentView {index} />{/each}
    </Part>
  {:else if sections.length === 0}
    <Part title={t.body}><p class="muted">{t.noBody}</p></Part>
  {/if}
  {#if others.length > 0}<Part title={t.otherParties}><FactGrid facts={others} /></Part>{/if}
  <Identifiers {document} />
</article>

<style>
  /* The font would redraw "2 x 1" and "->", and a document must read as it was written. */
  article {
    font-variant-ligatures: no-contextual;
  }
  h2 {
    font-size: var(--text-xl);
  }
  .facts {
    margin-top: var(--space-3);
    padding: var(--space-3) var(--space-4);
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--canvas);
  }
</style>
