<script lang="ts">
  import FileSpreadsheet from "@lucide/svelte/icons/file-spreadsheet";
  import { tick } from "svelte";
  import Card from "../../../components/Card.svelte";
  import EmptyState from "../../../components/EmptyState.svelte";
  import Loading from "../../../components/Loading.svelte";
  import ProblemNotice from "../../../components/ProblemNotice.svelte";
  import type { Report } from "../../../lib/bindings";
  import OrderForm from "../form/OrderForm.svelte";
  import { t } from "../messages";
  import type { ReportsModel } from "../model.svelte";
  import ReportList from "./ReportList.svelte";

  let { model }: { model: ReportsModel } = $props();
  const reports = $derived(model.catalogue.value);
  let panes = $state<HTMLElement>();

  async function choose(report: Report) {
    model.choose(report);
    await tick();

    // Zoomed in, the form lies beneath the list, out of view.
    const [list, form] = panes?.children ?? [];
    if (list && form && form.getBoundingClientRect().top > list.getBoundingClientRect().bottom) {
      form.scrollIntoView();
    }
  }
</script>

{#if model.catalogue.problem}
  <ProblemNotice problem={model.catalogue.problem} onretry={() => void model.open()} />
{:else if !reports}
  <Card><Loading label={t.loadingCatalogue} rows={6} /></Card>
{:else if reports.length === 0}
  <Card><EmptyState title={t.emptyCatalogue}>{t.emptyCatalogueAdvice}</EmptyState></Card>
{:else}
  <div bind:this={panes} class="catalogue">
    <ReportList {model} {reports} onchoose={choose} />
    {#if model.chosen}
      {#key model.chosen}<OrderForm {model} report={model.chosen} />{/key}
    {:else}
      <Card>
        <EmptyState title={t.chooseReport} icon={FileSpreadsheet}>
          {t.chooseReportAdvice}
        </EmptyState>
      </Card>
    {/if}
  </div>
{/if}

<style>
  .catalogue {
    display: grid;
    flex: 1;
    grid-template-columns: minmax(18rem, 2fr) minmax(0, 3fr);
    gap: var(--space-4);
  }
  @media (max-width: 52rem) {
    .catalogue {
      grid-template-columns: minmax(0, 1fr);
    }
  }
</style>
