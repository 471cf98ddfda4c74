<script lang="ts">
  import Building from "@lucide/svelte/icons/building-2";
  import type { Snippet } from "svelte";
  import EmptyState from "../../components/EmptyState.svelte";
  import Loading from "../../components/Loading.svelte";
  import ProblemNotice from "../../components/ProblemNotice.svelte";
  import type { RecordsOffice } from "../../lib/bindings";
  import { t } from "./messages";
  import { followOffice } from "./office.svelte";

  let { children }: { children: Snippet<[RecordsOffice]> } = $props();

  const office = followOffice();
</script>

{#if office.value?.oid_node}
  {@render children(office.value)}
{:else if office.value}
  <EmptyState icon={Building} title={t.noNode}>{t.noNodeHint}</EmptyState>
{:else if office.problem}
  <ProblemNotice problem={office.problem} onretry={office.load} />
{:else}
  <Loading />
{/if}
