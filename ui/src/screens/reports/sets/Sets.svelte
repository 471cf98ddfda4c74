<script lang="ts">
  import CalendarDays from "@lucide/svelte/icons/calendar-days";
  import Button from "../../../components/Button.svelte";
  import Card from "../../../components/Card.svelte";
  import EmptyState from "../../../components/EmptyState.svelte";
  import Loading from "../../../components/Loading.svelte";
  import ProblemNotice from "../../../components/ProblemNotice.svelte";
  import Destination from "../Destination.svelte";
  import { t } from "../messages";
  import type { ReportsModel } from "../model.svelte";
  import SetCard from "./SetCard.svelte";

  let { model }: { model: ReportsModel } = $props();
</script>

<Destination {model} />
{#if model.sets.problem}
  <ProblemNotice problem={model.sets.problem} onretry={() => void model.sets.load()} />
{:else if !model.sets.value}
  <Card><Loading rows={3} /></Card>
{:else}
  {#each model.sets.value as set (set.name)}
    <SetCard {model} {set} />
  {:else}
    <Card>
      <EmptyState title={t.noSets} icon={CalendarDays}>
        {t.noSetsAdvice}
        {#snippet actions()}
          <Button onclick={() => (model.tab = "catalogue")}>{t.toCatalogue}</Button>
        {/snippet}
      </EmptyState>
    </Card>
  {/each}
{/if}
