<script lang="ts">
  import EyeOff from "@lucide/svelte/icons/eye-off";
  import EmptyState from "../../components/EmptyState.svelte";
  import Notice from "../../components/Notice.svelte";
  import type { Listing } from "./listing";
  import { t } from "./messages";
  import { distinct } from "./naming";
  import Results from "./Results.svelte";

  let { listing }: { listing: Listing } = $props();

  const { search, strangers, bounded } = $derived(listing);
  const remarks = $derived(
    distinct(search.warnings.map(({ message, code }) => `${message} (${code})`)),
  );
</script>

{#if strangers.length > 0}
  <Notice tone="danger" title={t.strangers(strangers.length)}>{t.strangersHint}</Notice>
{/if}
{#if search.incomplete}
  <Notice tone="warning"><strong>{t.incomplete}.</strong> {t.consent}</Notice>
{/if}
{#if remarks.length > 0}
  <Notice title={t.registrySaid}>
    {#each remarks as remark (remark)}<p>{remark}</p>{/each}
  </Notice>
{/if}
{#if search.documents.length > 0}
  <Results {listing} />
{:else if search.incomplete}
  <EmptyState icon={EyeOff} tone="warning" title={t.withheld} />
{:else}
  <EmptyState title={t.nothing}>{bounded ? t.nothingInPeriod : t.nothingHint}</EmptyState>
{/if}
