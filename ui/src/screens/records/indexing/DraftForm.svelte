<script lang="ts">
  import { onMount, tick } from "svelte";
  import DoubtsDialog from "../../../components/DoubtsDialog.svelte";
  import Form from "../../../components/Form.svelte";
  import FormProblem from "../../../components/FormProblem.svelte";
  import Notice from "../../../components/Notice.svelte";
  import { commands } from "../../../lib/backend";
  import type {
    Code,
    Field,
    Indexed,
    IndexPreview,
    Problem,
    RecordsOffice,
  } from "../../../lib/bindings";
  import { inOneLine } from "../../../lib/problem";
  import { Submission } from "../../../lib/submission.svelte";
  import { WriteSubmission } from "../write-submission";
  import type { Draft } from "./draft.svelte";
  import { hasControl, type FieldName } from "./fields";
  import MissingFields from "./MissingFields.svelte";
  import { t } from "./messages";
  import Metadata from "./Metadata.svelte";
  import OtherPatient from "./OtherPatient.svelte";
  import Placement from "./Placement.svelte";
  import Review from "./Review.svelte";
  import { patientLine } from "./wording";

  interface Props {
    draft: Draft;
    office: RecordsOffice;
    onindexed: (draft: Draft, indexed: Indexed) => void;
    ondiscard: () => void;
  }

  let { draft, office, onindexed, ondiscard }: Props = $props();

  const checking = new Submission();
  const sending = new WriteSubmission();
  let preview = $state.raw<IndexPreview | null>(null);
  /** The doubts that the user is being asked about, and all that a yes would accept. */
  let question = $state.raw<{ doubts: Problem[]; codes: Code[] } | null>(null);
  let area: HTMLElement;

  const file = $derived(draft.file?.handle ?? null);
  const isProblemInField = $derived(checking.problem?.field && hasControl(checking.problem.field));

  onMount(() => {
    const fields = area.querySelectorAll<HTMLInputElement>("input[name], select[name]");
    [...fields].find(({ value }) => value === "")?.focus();
  });

  function errorIn(field: Field | FieldName): string | undefined {
    if (draft.stillMissing.some((missing) => missing === field)) {
      return t.required;
    }

    if (checking.problem?.field === field) {
      return inOneLine(checking.problem);
    }

    return sending.problem?.field === field ? t.refused : undefined;
  }

  async function goTo(field: Field) {
    preview = null;
    draft.unfold(field);
    await tick();

    const control = area.querySelector<HTMLElement>(`[name=${CSS.escape(field)}]`);
    control?.focus();
    control?.scrollIntoView({ block: "center" });
  }

  async function check() {
    sending.problem = null;

    const checked = await checking.run(async () =>
      commands.previewIndex(await draft.completed(), file),
    );

    const missing = [...(checked?.missing ?? [])];

    if (draft.form.related?.unique_id.trim() === "") {
      missing.push("related");
    }

    draft.missing = missing;

    for (const field of draft.stillMissing) {
      draft.unfold(field);
    }

    if (checking.problem?.field) {
      draft.unfold(checking.problem.field);
    }

    if (checked && missing.length === 0) {
      preview = checked;
    }
  }

  /** Sends the index, unless the core has a doubt that is not among `accepted`. */
  async function send(accepted: Code[]) {
    question = null;

    const outcome = await sending.run(
      () => commands.indexDocument(draft.form, file, accepted),
      (reply) => (reply.kind === "doubtful" ? reply.value : []),
    );

    if (outcome?.kind === "done") {
      onindexed(draft, outcome.value);
    } else if (outcome) {
      const doubts = outcome.value;
      question = { doubts, codes: [...accepted, ...doubts.map(({ code }) => code)] };
    } else if (sending.problem?.field) {
      await goTo(sending.problem.field);
    }
  }

  function acceptDoubts() {
    if (question) {
      void send(question.codes);
    }
  }
</script>

<div class="stack" bind:this={area}>
  {#if draft.overridden}
    <Notice tone="warning" title={t.patientOverridden}>
      {t.patientOverriddenHint(patientLine(draft.overridden), draft.form.patient)}
    </Notice>
  {:else}
    <OtherPatient form={draft.form} settable={!draft.earlier} />
  {/if}
  <FormProblem submission={sending} />
  {#if preview}
    <Review
      {draft}
      {office}
      {preview}
      busy={sending.busy}
      onsend={() => send([])}
      onback={() => goTo("event")}
    />
  {:else}
    <Form onsubmit={check}>
      <MissingFields fields={draft.stillMissing} onfollow={goTo} />
      {#if !isProblemInField}<FormProblem submission={checking} />{/if}
      <div class="sides">
        <Metadata {draft} {office} {errorIn} />
        <Placement {draft} {office} {errorIn} busy={checking.busy} {ondiscard} />
      </div>
    </Form>
  {/if}
</div>
{#if question}
  <DoubtsDialog
    title={t.doubtsTitle}
    doubts={question.doubts}
    acceptLabel={t.indexAnyway}
    onaccept={acceptDoubts}
    onback={() => (question = null)}
  />
{/if}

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
