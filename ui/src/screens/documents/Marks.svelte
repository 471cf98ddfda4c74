<!--
@component
What is unusual about an entry. An ordinary one has no mark.
-->
<script lang="ts">
  import UserRoundX from "@lucide/svelte/icons/user-round-x";
  import Badge from "../../components/Badge.svelte";
  import { t } from "./messages";
  import { confidentialityName } from "./naming";
  import type { EntryRelations } from "./relations";
  import { labelOf, type Row } from "./rows";
  import { availabilityNames } from "./terms";

  let { row, relations }: { row: Row; relations: EntryRelations } = $props();

  const entry = $derived(row.entry);
  const statuses = $derived(row.valuesOf("status").filter(({ value }) => value !== "current"));
  const restriction = $derived(entry.confidentiality.find(({ code }) => code !== "N"));
</script>

{#if row.stranger}<Badge tone="danger" icon={UserRoundX}>{t.stranger}</Badge>{/if}
{#each statuses as status (status.value)}<Badge tone="warning">{labelOf(status)}</Badge>{/each}
{#if relations.has(entry, "appendedBy")}<Badge tone="info">{t.links.appendedBy}</Badge>{/if}
{#if restriction}<Badge tone="danger">{confidentialityName(restriction)}</Badge>{/if}
{#if entry.availability === "offline"}<Badge tone="neutral">{availabilityNames.offline}</Badge>{/if}
