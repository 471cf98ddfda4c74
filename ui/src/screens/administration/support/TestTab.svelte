<script lang="ts">
  import Button from "../../../components/Button.svelte";
  import Card from "../../../components/Card.svelte";
  import { ConnectionTest } from "./connection-test.svelte";
  import { t } from "./messages";
  import TestOutcome from "./TestOutcome.svelte";

  const test = new ConnectionTest();
</script>

<div class="test stack">
  <Card title={t.test.title} description={t.test.about}>
    {#snippet actions()}
      <Button variant="primary" busy={test.busy} onclick={test.start}>
        {test.checks ? t.test.again : t.test.run}
      </Button>
    {/snippet}
    <TestOutcome {test} />
  </Card>
</div>

<style>
  .test {
    max-width: 56rem;
  }
</style>
