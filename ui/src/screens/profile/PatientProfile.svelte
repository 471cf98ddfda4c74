<!--
@component
Made anew for each patient. A tab that was read stays as it is, because each read is journalled.
-->
<script lang="ts">
  import Hash from "@lucide/svelte/icons/hash";
  import { untrack } from "svelte";
  import Button from "../../components/Button.svelte";
  import Dialog from "../../components/Dialog.svelte";
  import Page from "../../components/Page.svelte";
  import Tabs from "../../components/Tabs.svelte";
  import { t } from "./messages";
  import DrillDown from "./DrillDown.svelte";
  import type { Opening } from "./opening";
  import { opensOneRecord, takesPatient } from "./operations";
  import Reading from "./Reading.svelte";
  import SampleMark from "./SampleMark.svelte";
  import { setProfileContext, type ProfileContext } from "./context";

  let context: ProfileContext = $props();

  // A copy, so that nothing here can ever be sent for the next patient.
  const { operations, invented } = setProfileContext(untrack(() => ({ ...context })));
  const lists = operations.filter((operation) => !opensOneRecord(operation));
  const byNumber = lists.length > 0 ? operations.filter(opensOneRecord) : [];
  const tabs = (lists.length > 0 ? lists : operations).toSorted(
    (a, b) => Number(takesPatient(b)) - Number(takesPatient(a)),
  );
  let chosen = $state("0");
  let choosing = $state(false);
</script>

<Page title={t.title}>
  {#snippet actions()}
    {#if invented}<SampleMark />{/if}
    {#if byNumber.length > 0}
      <Button variant="quiet" small icon={Hash} onclick={() => (choosing = true)}>
        {t.byNumber}…
      </Button>
    {/if}
  {/snippet}
  <DrillDown>
    {#snippet children(open: (opening: Opening) => void)}
      <Tabs
        label={t.title}
        tabs={tabs.map(({ title }, at) => ({ value: String(at), label: title }))}
        bind:value={chosen}
      >
        {#each tabs as operation, at (at)}
          {@const shown = chosen === String(at)}
          <div class="panel" hidden={!shown}><Reading {operation} {shown} /></div>
        {/each}
      </Tabs>
      <Dialog bind:open={choosing} title={t.byNumber}>
        <p class="muted">{t.byNumberHint}</p>
        <div class="stack tight">
          {#each byNumber as operation (operation)}
            <Button
              onclick={() => {
                choosing = false;
                open({ title: operation.title, operation, values: {} });
              }}
            >
              {operation.title}
            </Button>
          {/each}
        </div>
      </Dialog>
    {/snippet}
  </DrillDown>
</Page>

<style>
  .panel {
    display: contents;
  }
</style>
