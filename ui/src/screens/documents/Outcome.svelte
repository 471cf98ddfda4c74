<script lang="ts">
  import EyeOff from "@lucide/svelte/icons/eye-off";
  import EmptyState from "../../components/EmptyState.svelte";
  import Notice from "../../components/Notice.svelte";
  import type { Search } from "../../lib/bindings";
  import { t } from "./messages";
  import { distinct } from "./naming";
  import Results from "./Results.svelte";

  /** `bounded` tells that only a period was searched. */
  let { search, bounded }: { search: Search; bounded: boolean } = $props();

  const remarks = $derived(
    distinct(search.warnings.map(({ message, code }) => `${message} (${code})`)),
  );
</script>

{#if search.incomplete}
  <Notice tone="warning" title={t.incomplete}>{t.consent}</Notice>
{/if}
{#if remarks.length > 0}
  <Notice title={t.registrySaid}>
    {#each remarks as remark (remark)}<p>{remark}</p>{/each}
  </Notice>
{/if}
{#if search.documents.length > 0}
  <Results {search} />
{:else if search.incomplete}
  <EmptyState icon={EyeOff} tone="warning" title={t.withheld} />
{:else}
  <EmptyState title={t.nothing}>{bounded ? t.nothingInPeriod : t.nothingHint}</EmptyState>
{/if}
