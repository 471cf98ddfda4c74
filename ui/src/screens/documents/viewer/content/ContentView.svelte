<!--
@component
A document or an attachment, whatever it turned out to be.
-->
<script lang="ts">
  import FileQuestionMark from "@lucide/svelte/icons/file-question-mark";
  import FileWarning from "@lucide/svelte/icons/file-warning";
  import EmptyState from "../../../../components/EmptyState.svelte";
  import Notice from "../../../../components/Notice.svelte";
  import type { Content } from "../../../../lib/bindings";
  import type { Attachments } from "../cda/attachments";
  import ClinicalDocument from "../cda/ClinicalDocument.svelte";
  import { t } from "../messages";
  import ImageContent from "./ImageContent.svelte";
  import ManifestContent from "./ManifestContent.svelte";
  import PdfContent from "./PdfContent.svelte";

  interface Props {
    content: Content;
    label: string;
    /** Absent for a document inside another. */
    attachments?: Attachments | undefined;
  }

  let { content, label, attachments }: Props = $props();
</script>

{#if content.kind === "cda"}
  <ClinicalDocument document={content.document} {attachments} />
{:else if content.kind === "pdf"}
  <PdfContent base64={content.base64} {label} />
{:else if content.kind === "image"}
  <ImageContent source="data:{content.media_type};base64,{content.base64}" {label} />
{:else if content.kind === "dicom"}
  <ManifestContent manifest={content.manifest} />
{:else if content.kind === "text"}
  <div class="stack">
    {#if /^\s*<\?xml|<ClinicalDocument/.test(content.text)}
      <Notice tone="warning">{t.notCda}</Notice>
    {/if}
    <pre>{content.text}</pre>
  </div>
{:else if content.kind === "too_large"}
  <EmptyState icon={FileWarning} title={t.tooLarge}>{t.tooLargeHint}</EmptyState>
{:else}
  <EmptyState icon={FileQuestionMark} title={t.unknown}>{t.saveElsewhere}</EmptyState>
{/if}

<style>
  /* Plain text is often laid out in columns with spaces. */
  pre {
    font-size: var(--text-sm);
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
</style>
