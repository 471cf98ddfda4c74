<script lang="ts">
  import Card from "../../components/Card.svelte";
  import Tabs from "../../components/Tabs.svelte";
  import type { HeldBatch } from "../../lib/bindings";
  import FailedRows from "./FailedRows.svelte";
  import { t } from "./messages";
  import type { PrintSettings } from "./print-settings.svelte";
  import Printout from "./Printout.svelte";

  type Part = "printout" | "failures" | "warnings";

  let { filled, settings }: { filled: HeldBatch; settings: PrintSettings } = $props();

  const batch = $derived(filled.batch);
  const tabs = $derived(
    (["printout", "failures", "warnings"] as const)
      .map((value) => ({
        value,
        label: t[value],
        count: value === "printout" ? batch.pages : batch[value].length,
      }))
      .filter(({ count }) => count > 0),
  );
  let chosen = $state<Part>();
  /** Failures come first, so that nobody prints a list without seeing who is missing from it. */
  const part = $derived(chosen ?? (batch.failures.length > 0 ? "failures" : "printout"));
</script>

<Tabs label={t.result} {tabs} bind:value={() => part, (next) => (chosen = next)}>
  {#if part === "printout"}
    <Printout
      proofs={filled.handle}
      title={t.proofs(batch.pages)}
      {settings}
      takesFocus={chosen === undefined}
    />
  {:else}
    <Card flush fill><FailedRows label={t[part]} rows={batch[part]} /></Card>
  {/if}
</Tabs>
