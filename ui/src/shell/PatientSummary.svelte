<script lang="ts">
  import TriangleAlert from "@lucide/svelte/icons/triangle-alert";
  import Badge from "../components/Badge.svelte";
  import { commands } from "../lib/backend";
  import type { PatientId } from "../lib/bindings";
  import { countryName } from "../lib/countries";
  import { t } from "./messages";
  import PeselFacts from "./PeselFacts.svelte";

  let { id }: { id: PatientId } = $props();
</script>

<p tabindex="-1">
  <span class="muted">{id.kind === "pesel" ? t.pesel : t.documents[id.document]}</span>
  <strong class="digits">{id.number}</strong>
  {#if id.kind === "pesel"}
    {#await commands.readPesel(id.number) then reading}
      <PeselFacts {reading} />
      {#if reading.doubt}<Badge tone="warning" icon={TriangleAlert}>
          {t.doubts[reading.doubt]}
        </Badge>{/if}
    {/await}
  {:else}
    <span class="muted">{countryName(id.country)}</span>
  {/if}
</p>

<style>
  p {
    display: flex;
    flex: 1;
    flex-wrap: wrap;
    align-items: center;
    align-self: center;
    gap: 0 var(--space-3);
    min-width: 0;
    outline: none;
  }
  strong {
    min-width: 0;
    font-size: var(--text-lg);
    letter-spacing: 0.03em;
  }
</style>
