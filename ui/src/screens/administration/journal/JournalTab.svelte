<script lang="ts">
  import { onMount } from "svelte";
  import Button from "../../../components/Button.svelte";
  import Card from "../../../components/Card.svelte";
  import Checkbox from "../../../components/Checkbox.svelte";
  import EmptyState from "../../../components/EmptyState.svelte";
  import Form from "../../../components/Form.svelte";
  import Loading from "../../../components/Loading.svelte";
  import Notice from "../../../components/Notice.svelte";
  import {
    commands,
    type JournalFilter,
    type JournalHead,
    type JournalPage,
  } from "../../../lib/bindings";
  import { toasts } from "../../../lib/toasts.svelte";
  import FormProblem from "../../../components/FormProblem.svelte";
  import { t as shared } from "../messages";
  import { Submission } from "../../../lib/submission.svelte";
  import Entries from "./Entries.svelte";
  import FilterFields from "./FilterFields.svelte";
  import { t } from "./messages";

  const EVERYTHING: JournalFilter = {
    from: "",
    to: "",
    login: "",
    patient: "",
    action: null,
    failures_only: false,
  };

  let filter = $state({ ...EVERYTHING });
  /** Older pages and the export follow the filter that was applied, not the one being typed. */
  let shown = $state.raw<JournalPage & { filter: JournalFilter }>();
  let head = $state.raw<JournalHead | null>(null);
  const reading = new Submission(["from", "to"]);
  const verifying = new Submission();
  const exporting = new Submission();

  const apply = () =>
    reading.run(async () => {
      const applied = { ...filter };
      shown = { ...(await commands.journal(applied, null)), filter: applied };
    });

  function clear() {
    filter = { ...EVERYTHING };
    return apply();
  }

  async function readOlder() {
    if (!shown) {
      return;
    }

    const { entries, filter: applied } = shown;
    const older = await commands.journal(applied, entries.at(-1)?.number ?? null);
    shown = { ...older, entries: [...entries, ...older.entries], filter: applied };
  }

  async function verify() {
    head = null;
    head = await commands.verifyJournal();
  }

  async function save() {
    const path = await commands.exportJournal(shown?.filter ?? EVERYTHING);
    if (path) {
      toasts.show(shared.savedTo(path));
    }
  }

  onMount(apply);
</script>

<Form onsubmit={apply}>
  <FilterFields bind:filter submission={reading} />
  <div class="cluster">
    <Button type="submit" variant="primary" busy={reading.busy}>{t.filter}</Button>
    <Button variant="quiet" onclick={clear}>{t.clear}</Button>
    <Checkbox label={t.failuresOnly} bind:checked={filter.failures_only} />
  </div>
</Form>
<FormProblem submission={reading} onretry={apply} />
<FormProblem submission={verifying} />
<FormProblem submission={exporting} />
{#if head}
  <Notice tone="success" title={t.intact(head.entries)}>
    <p>{t.head}</p>
    <p><code>{head.hash}</code></p>
  </Notice>
{/if}
{#if shown}
  <Card title={t.title} description={t.shown(shown.entries.length, shown.has_more)} flush>
    {#snippet actions()}
      <Button busy={verifying.busy} onclick={() => verifying.run(verify)}>{t.verify}</Button>
      <Button busy={exporting.busy} onclick={() => exporting.run(save)}>{t.export}</Button>
    {/snippet}
    {#if shown.entries.length > 0}
      <Entries entries={shown.entries} />
    {:else}
      <EmptyState title={t.none}>{t.noneAdvice}</EmptyState>
    {/if}
  </Card>
  {#if shown.has_more}
    <div><Button busy={reading.busy} onclick={() => reading.run(readOlder)}>{t.more}</Button></div>
  {/if}
{:else if !reading.problem}
  <Loading rows={6} />
{/if}
