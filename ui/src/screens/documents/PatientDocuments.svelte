<!--
@component
Made anew for each patient, so that neither results nor emergency access can pass to the next one.
-->
<script lang="ts">
  import CircleStop from "@lucide/svelte/icons/circle-stop";
  import Siren from "@lucide/svelte/icons/siren";
  import { untrack } from "svelte";
  import Button from "../../components/Button.svelte";
  import EmptyState from "../../components/EmptyState.svelte";
  import { commands, screenVisibility, Task } from "../../lib/backend";
  import type { Access, DocumentEntry, PatientId } from "../../lib/bindings";
  import AccessCheck from "../records/AccessCheck.svelte";
  import { indexed } from "../records/indexed.svelte";
  import EmergencyBanner from "./EmergencyBanner.svelte";
  import EmergencyDialog from "./EmergencyDialog.svelte";
  import Failure from "./Failure.svelte";
  import type { Listing } from "./listing";
  import { t } from "./messages";
  import type { Opening } from "./opening";
  import Outcome from "./Outcome.svelte";
  import { blankQuery, requestOf, type Span } from "./query";
  import SearchForm from "./SearchForm.svelte";
  import Searching from "./Searching.svelte";

  let { patient, onopen }: { patient: PatientId; onopen: (opening: Opening) => void } = $props();

  const task = new Task();
  const isVisible = screenVisibility();
  let query = $state(blankQuery());
  let emergencyReason = $state<string | null>(null);
  let askingReason = $state(false);
  let listing = $state.raw<Listing>();
  /** How many documents this workstation had indexed at the last search. */
  let searchedAt: number | undefined;

  const access: Access = $derived(
    emergencyReason === null
      ? { purpose: query.purpose, reason: "" }
      : { purpose: "emergency", reason: emergencyReason },
  );

  // A search is journalled and seen by P1, so a patient chosen on another screen starts none.
  $effect(() => {
    if (!isVisible() || searchedAt === indexed.count) {
      return;
    }

    void untrack(search);
  });

  async function search() {
    searchedAt = indexed.count;

    const request = requestOf(query);
    const asked = { patient, access, bounded: Boolean(request.from || request.to) };
    const open = (entries: DocumentEntry[]) =>
      onopen({ kind: "entries", entries, patient, access: asked.access });

    listing = undefined;

    const found = await task.run((name) =>
      commands.searchDocuments(name, patient, access, request),
    );
    if (found) {
      listing = { ...asked, ...found, open, refresh };
    }
  }

  function refresh() {
    void search();
  }

  function setEmergency(reason: string | null) {
    emergencyReason = reason;
    void search();
  }

  function narrow(span: Span) {
    query.span = span;
    void search();
  }
</script>

{#if emergencyReason !== null}
  <EmergencyBanner reason={emergencyReason} onend={() => setEmergency(null)} />
{/if}
<div class="asking cluster">
  <SearchForm bind:query {task} emergency={emergencyReason !== null} onsearch={search} />
  <div class="cluster screen-only">
    <AccessCheck {patient} {access} />
    {#if emergencyReason === null}
      <Button icon={Siren} onclick={() => (askingReason = true)}>{t.emergency}</Button>
    {/if}
  </div>
</div>
{#if task.busy}
  <Searching progress={task.progress} oncancel={() => task.cancel()} />
{:else if task.problem}
  {#if !task.errorIn("from") && !task.errorIn("to")}
    <Failure problem={task.problem} span={query.span} onretry={search} onnarrow={narrow} />
  {/if}
{:else if listing}
  <Outcome {listing} />
{:else}
  <EmptyState icon={CircleStop} title={t.cancelled}>
    {t.cancelledHint}
    {#snippet actions()}<Button onclick={search}>{t.searchAgain}</Button>{/snippet}
  </EmptyState>
{/if}
{#if askingReason}
  <EmergencyDialog onclaim={setEmergency} onclose={() => (askingReason = false)} />
{/if}

<style>
  .asking {
    align-items: flex-start;
    justify-content: space-between;
  }
</style>
