<script lang="ts">
  import { onMount, tick } from "svelte";
  import Form from "../../../components/Form.svelte";
  import FormProblem from "../../../components/FormProblem.svelte";
  import { commands } from "../../../lib/backend";
  import type { Indexed, IndexPreview, RecordsOffice } from "../../../lib/bindings";
  import { Submission } from "../../../lib/submission.svelte";
  import { Write } from "../write";
  import type { Draft } from "./draft.svelte";
  import Gaps from "./Gaps.svelte";
  import { t } from "./messages";
  import Metadata from "./Metadata.svelte";
  import OtherPatient from "./OtherPatient.svelte";
  import Placement from "./Placement.svelte";
  import Review from "./Review.svelte";

  interface Props {
    draft: Draft;
    office: RecordsOffice;
    onindexed: (draft: Draft, indexed: Indexed) => void;
    ondiscard: () => void;
  }

  let { draft, office, onindexed, ondiscard }: Props = $props();

  const checking = new Submission();
  const sending = new Write();
  let preview = $state.raw<IndexPreview | null>(null);
  let area: HTMLElement;

  const file = $derived(draft.file?.handle ?? null);

  onMount(() => {
    const fields = area.querySelectorAll<HTMLInputElement>("input[name], select[name]");
    [...fields].find(({ value }) => value === "")?.focus();
  });

  function errorIn(field: string): string | undefined {
    if (draft.gaps.includes(field)) return t.required;
    return checking.errorIn(field) ?? (sending.problem?.field === field ? t.refused : undefined);
  }

  async function goTo(field: string) {
    preview = null;
    draft.unfold(field);
    await tick();
    const control = area.querySelector<HTMLElement>(`[name=${CSS.escape(field)}]`);
    control?.focus();
    control?.scrollIntoView({ block: "center" });
  }

  async function check() {
    sending.problem = null;
    const checked = await checking.run(() => commands.previewIndex(draft.form, file));
    const unnamed = draft.form.related?.unique_id.trim() === "" ? ["related"] : [];
    draft.missing = [...(checked?.missing ?? []), ...unnamed];
    for (const field of [...draft.gaps, checking.problem?.field ?? ""]) draft.unfold(field);
    if (checked && draft.missing.length === 0) preview = checked;
  }

  async function send() {
    const indexed = await sending.run(() => commands.indexDocument(draft.form, file));
    if (indexed) onindexed(draft, indexed);
    else if (sending.problem?.field) await goTo(sending.problem.field);
  }
</script>

<div class="stack" bind:this={area}>
  <OtherPatient form={draft.form} settable={!draft.earlier} />
  <FormProblem submission={sending} />
  {#if preview}
    <Review
      {draft}
      {office}
      {preview}
      busy={sending.busy}
      onsend={send}
      onback={() => goTo("event")}
    />
  {:else}
    <Form onsubmit={check}>
      <Gaps fields={draft.gaps} onfollow={goTo} />
      {#if !checking.problem?.field}<FormProblem submission={checking} />{/if}
      <div class="sides">
        <Metadata {draft} {office} {errorIn} />
        <Placement {draft} {office} {errorIn} busy={checking.busy} {ondiscard} />
      </div>
    </Form>
  {/if}
</div>

<style>
  .sides {
    display: flex;
    flex-wrap: wrap;
    align-items: flex-start;
    gap: var(--space-4);
    max-width: 76rem;
  }
  .sides > :global(:first-child) {
    flex: 3 1 26rem;
  }
  .sides > :global(:last-child) {
    position: sticky;
    top: var(--space-4);
    flex: 2 1 18rem;
  }
</style>
