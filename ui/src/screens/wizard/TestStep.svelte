<script lang="ts">
  import { onMount } from "svelte";
  import Button from "../../components/Button.svelte";
  import { ConnectionTest } from "../administration/support/connection-test.svelte";
  import { t as support } from "../administration/support/messages";
  import TestOutcome from "../administration/support/TestOutcome.svelte";
  import { t } from "./messages";
  import RepairDialog from "./RepairDialog.svelte";
  import Step from "./Step.svelte";

  let { onnext }: { onnext: () => void } = $props();

  const test = new ConnectionTest();
  let repairing = $state(false);

  function retry() {
    repairing = false;
    void test.start();
  }

  onMount(test.start);
</script>

<Step title={support.test.title} about={support.test.about}>
  <TestOutcome {test} />
  {#snippet actions()}
    {#if test.passed}
      <Button variant="primary" onclick={onnext}>{t.next(t.steps.backup)}</Button>
    {:else}
      <Button variant="quiet" onclick={onnext}>{t.test.later}</Button>
      <Button busy={test.busy} onclick={retry}>{support.test.again}</Button>
      <Button variant={test.checks ? "primary" : "secondary"} onclick={() => (repairing = true)}>
        {t.test.repair}
      </Button>
    {/if}
  {/snippet}
</Step>
<RepairDialog bind:open={repairing} onchange={retry} />
