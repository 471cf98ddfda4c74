<!--
@component
What is unusual about an entry. An ordinary one has no mark.
-->
<script lang="ts">
  import UserRoundX from "@lucide/svelte/icons/user-round-x";
  import Badge from "../../components/Badge.svelte";
  import type { Row } from "./filter";
  import type { Kinship } from "./kinship";
  import { t } from "./messages";
  import { confidentialityName } from "./naming";
  import { availabilityNames } from "./terms";

  let { row, kinship }: { row: Row; kinship: Kinship } = $props();

  const entry = $derived(row.entry);
  const standing = $derived(kinship.standing(entry));
  const restriction = $derived(entry.confidentiality.find(({ code }) => code !== "N"));
</script>

{#if row.stranger}<Badge tone="danger" icon={UserRoundX}>{t.stranger}</Badge>{/if}
{#if standing !== "current"}<Badge tone="warning">{t.standings[standing]}</Badge>{/if}
{#if kinship.has(entry, "appendedBy")}<Badge tone="info">{t.links.appendedBy}</Badge>{/if}
{#if restriction}<Badge tone="danger">{confidentialityName(restriction)}</Badge>{/if}
{#if entry.availability === "offline"}<Badge tone="neutral">{availabilityNames.offline}</Badge>{/if}
