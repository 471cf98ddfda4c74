<script lang="ts">
  import CalendarPlus from "@lucide/svelte/icons/calendar-plus";
  import Star from "@lucide/svelte/icons/star";
  import StarOff from "@lucide/svelte/icons/star-off";
  import Button from "../../../components/Button.svelte";
  import Card from "../../../components/Card.svelte";
  import Form from "../../../components/Form.svelte";
  import Notice from "../../../components/Notice.svelte";
  import ProblemNotice from "../../../components/ProblemNotice.svelte";
  import { Task } from "../../../lib/backend";
  import { commands, type OrderRequest, type Report } from "../../../lib/bindings";
  import Destination from "../Destination.svelte";
  import { t } from "../messages";
  import type { ReportsModel } from "../model.svelte";
  import PersonalDataNotice from "../PersonalDataNotice.svelte";
  import { forPreviousMonth } from "../request";
  import SetEntryDialog from "../sets/SetEntryDialog.svelte";
  import { isInRequest } from "../wording";
  import RequestFields from "./RequestFields.svelte";

  let { model, report }: { model: ReportsModel; report: Report } = $props();
  const task = new Task();
  const marking = new Task();
  let addingToSet = $state(false);

  const draft = $derived(model.drafts[report.id]);
  const isFavourite = $derived(model.habits.value?.favourites.includes(report.code) ?? false);

  const toggleFavourite = () =>
    marking.run(() => commands.markFavourite(report.code, !isFavourite).then(model.habits.load));
</script>

<Card title={report.name} description={report.description ?? undefined}>
  {#snippet actions()}
    <Button
      variant="quiet"
      small
      icon={isFavourite ? StarOff : Star}
      label={isFavourite ? t.removeFavourite : t.addFavourite}
      onclick={toggleFavourite}
    />
  {/snippet}
  {#if marking.problem}<ProblemNotice problem={marking.problem} />{/if}
  {#if !report.active}
    <Notice title={t.inactiveTitle}>{t.inactiveAdvice}</Notice>
  {:else if draft}
    <Form onsubmit={() => task.run(() => model.order(draft))}>
      {#if report.personal_data}<PersonalDataNotice />{/if}
      <RequestFields
        {report}
        request={draft}
        problem={task.problem}
        onchange={(request: OrderRequest) => (model.drafts[report.id] = request)}
      />
      {#if task.problem && !isInRequest(task.problem, report)}
        <ProblemNotice problem={task.problem} />
      {/if}
      <div class="stack tight">
        <div class="cluster">
          <Button type="submit" variant="primary" busy={task.busy}>
            {t.order}
          </Button>
          <Button icon={CalendarPlus} onclick={() => (addingToSet = true)}>{t.addToSet}</Button>
        </div>
        <Destination {model} />
      </div>
    </Form>
  {/if}
</Card>

{#if addingToSet && draft}
  <SetEntryDialog
    {model}
    {report}
    initial={forPreviousMonth(report, draft)}
    onclose={() => (addingToSet = false)}
  />
{/if}
