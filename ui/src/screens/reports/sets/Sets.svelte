<script lang="ts">
  import CalendarDays from "@lucide/svelte/icons/calendar-days";
  import Button from "../../../components/Button.svelte";
  import Card from "../../../components/Card.svelte";
  import EmptyState from "../../../components/EmptyState.svelte";
  import Loading from "../../../components/Loading.svelte";
  import ProblemNotice from "../../../components/ProblemNotice.svelte";
  import Destination from "../Destination.svelte";
  import { t } from "../messages";
  import type { Office } from "../office.svelte";
  import SetCard from "./SetCard.svelte";

  let { office }: { office: Office } = $props();
</script>

<Destination {office} />
{#if office.sets.problem}
  <ProblemNotice problem={office.sets.problem} onretry={() => void office.sets.load()} />
{:else if !office.sets.value}
  <Card><Loading rows={3} /></Card>
{:else}
  {#each office.sets.value as set (set.name)}
    <SetCard {office} {set} />
  {:else}
    <Card>
      <EmptyState title={t.noSets} icon={CalendarDays}>
        {t.noSetsAdvice}
        {#snippet actions()}
          <Button onclick={() => (office.tab = "catalogue")}>{t.toCatalogue}</Button>
        {/snippet}
      </EmptyState>
    </Card>
  {/each}
{/if}
