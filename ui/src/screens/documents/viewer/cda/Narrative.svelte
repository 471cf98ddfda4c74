<!--
@component
A narrative block. Elements and classes come from closed lists and the rest is text, so nothing in
a document can run or load anything.
-->
<script lang="ts">
  import type { CdaElement, CdaNode, CdaTag } from "../../../../lib/bindings";
  import AttachmentView from "./AttachmentView.svelte";
  import { t } from "./messages";
  import { isCaption, isLabelAndValue, wordsIn } from "./narrative";
  import "./narrative.css";
  import { useScope } from "./scope";

  const PLAIN: Partial<Record<CdaTag["kind"], string>> = {
    subscript: "sub",
    superscript: "sup",
    item: "li",
    table_head: "thead",
    table_body: "tbody",
    table_foot: "tfoot",
    row: "tr",
  };

  let { nodes }: { nodes: CdaNode[] } = $props();

  const scope = useScope();
</script>

<!-- Text gets an element of its own: WebKit paints no highlight on bare text beside a block. -->
{#snippet all(nodes: CdaNode[], parent?: "table")}
  {#each nodes as node, index (index)}
    {#if typeof node === "string"}<span>{node}</span>{:else}{@render element(node, parent)}{/if}
  {/each}
{/snippet}

{#snippet element({ tag, styles, children }: CdaElement, parent?: "table")}
  {#if tag.kind === "line_break"}
    <br />
  {:else if tag.kind === "paragraph"}
    <p class={[styles, { labelled: isLabelAndValue(children) }]}>{@render all(children)}</p>
  {:else if tag.kind === "deleted"}
    <del class={styles} title={t.deleted} data-says={t.deleted}>{@render all(children)}</del>
  {:else if tag.kind === "inserted"}
    <ins class={styles} title={t.inserted} data-says={t.inserted}>{@render all(children)}</ins>
  {:else if tag.kind === "caption"}
    <svelte:element this={parent === "table" ? "caption" : "span"} class={styles} data-caption>
      {@render all(children)}
    </svelte:element>
  {:else if tag.kind === "list"}
    {@render all(children.filter(isCaption))}
    <svelte:element this={tag.ordered ? "ol" : "ul"} class={styles}>
      {@render all(children.filter((child) => !isCaption(child)))}
    </svelte:element>
  {:else if tag.kind === "table"}
    <table class={styles}>{@render all(children, "table")}</table>
  {:else if tag.kind === "cell"}
    <svelte:element
      this={tag.header ? "th" : "td"}
      class={styles}
      colspan={tag.columns}
      rowspan={tag.rows}
    >
      {@render all(children)}
    </svelte:element>
  {:else if tag.kind === "link"}
    {@const address = tag.address === wordsIn(children).trim() ? null : tag.address}
    <span class={styles}>{@render all(children)}</span>{#if address}<span class="address">
        {` (${address})`}
      </span>{/if}
  {:else if tag.kind === "footnote" || tag.kind === "footnote_reference"}
    {@const { number } = tag}
    {#if number !== null}
      <span class="note-mark">
        <button
          type="button"
          class="note-link"
          data-mark={number}
          aria-label={t.footnote(number)}
          onclick={() => scope.jump("note", number)}
        >
          [{number}]
        </button>
      </span>
    {/if}
  {:else if tag.kind === "media"}
    {@render all(children)}
    {#each tag.attachments as index, at (at)}
      <AttachmentView {index} />
    {:else}
      <span class="muted">[{t.missingMedia}]</span>
    {/each}
  {:else}
    <svelte:element this={PLAIN[tag.kind] ?? "span"} class={styles}>
      {@render all(children)}
    </svelte:element>
  {/if}
{/snippet}

<div class="narrative">{@render all(nodes)}</div>
