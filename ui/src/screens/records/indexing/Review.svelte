<script lang="ts">
  import Send from "@lucide/svelte/icons/send";
  import Button from "../../../components/Button.svelte";
  import Card from "../../../components/Card.svelte";
  import DescriptionList from "../../../components/DescriptionList.svelte";
  import Disclosure from "../../../components/Disclosure.svelte";
  import Doubts from "../../../components/Doubts.svelte";
  import type { IndexPreview, RecordsOffice } from "../../../lib/bindings";
  import { formatBytes, formatDate } from "../../../lib/format";
  import { distinct, titleOf } from "../../documents/naming";
  import { availabilityNames } from "../../documents/terms";
  import { repositoryName } from "../dictionaries";
  import { t as shared } from "../messages";
  import type { Draft } from "./draft.svelte";
  import { t } from "./messages";
  import { numberOf } from "./patient-text";
  import { indented, summaryOf } from "./wording";

  interface Props {
    draft: Draft;
    office: RecordsOffice;
    preview: IndexPreview;
    busy: boolean;
    onsend: () => unknown;
    onback: () => unknown;
  }

  let { draft, office, preview, busy, onsend, onback }: Props = $props();

  const { form, file, earlier } = $derived(draft);
  const availability = $derived(form.offline ? "offline" : "online");
  const service = $derived(distinct([form.service_start, form.service_stop].map(formatDate)));
  const related = $derived(
    earlier && earlier.entry.unique_id === form.related?.unique_id
      ? titleOf(earlier.entry)
      : form.related?.unique_id,
  );
  const items = $derived([
    ...(["document", "patient", "author"] as const).map((group) => {
      const { main, lesser } = summaryOf(group, form, office);
      return { term: t.groups[group], value: distinct([main, lesser]).join(" · ") };
    }),
    { term: t.service, value: service.join(" – ") },
    { term: t.fields.event, value: numberOf(form.event) },
    { term: t.file, value: file && `${file.name} (${formatBytes(preview.entry?.size ?? 0)})` },
    { term: shared.repository, value: repositoryName(office, form.repository) },
    {
      term: shared.availability,
      value: `${availabilityNames[availability]}. ${shared.availabilityHints[availability]}`,
    },
    { term: form.related ? t.relations[form.related.kind] : "", value: related },
    { term: t.fields.folder, value: form.folder },
  ]);
</script>

<!-- The form that held the focus has just gone, and a second Enter must not send. -->
<div class="review" tabindex="-1" {@attach (review: HTMLElement) => review.focus()}>
  <Card title={t.review} description={form.store ? t.sendsBoth : t.sendsIndex}>
    <Doubts doubts={preview.doubts} />
    <DescriptionList {items} />
    <div class="cluster">
      <Button variant="primary" icon={Send} {busy} onclick={onsend}>
        {form.store ? t.storeAndSend : t.send}
      </Button>
      <Button disabled={busy} onclick={onback}>{t.back}</Button>
    </div>
    <Disclosure summary={t.showXml}>
      {#if form.related ?? form.folder}<p class="muted small">{t.addedLater}</p>{/if}
      <textarea
        class="control"
        rows="14"
        readonly
        wrap="off"
        aria-label={t.xml}
        value={indented(preview.xml ?? "")}></textarea>
    </Disclosure>
  </Card>
</div>

<style>
  .review {
    max-width: 76rem;
    outline: none;
  }
  textarea {
    height: auto;
    padding-block: var(--space-2);
    font: var(--text-xs) / 1.5 var(--font-mono);
    resize: vertical;
  }
</style>
