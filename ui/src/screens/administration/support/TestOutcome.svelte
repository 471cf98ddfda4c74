<script lang="ts">
  import Notice from "../../../components/Notice.svelte";
  import ProblemNotice from "../../../components/ProblemNotice.svelte";
  import ProgressBar from "../../../components/ProgressBar.svelte";
  import Checks from "./Checks.svelte";
  import type { ConnectionTest } from "./connection-test.svelte";
  import { t } from "./messages";

  let { test }: { test: ConnectionTest } = $props();
</script>

{#if test.busy}
  <ProgressBar
    label={t.test.running}
    oncancel={() => {
      test.cancel();
    }}
  />
{:else if test.problem}
  <ProblemNotice problem={test.problem} />
{:else if test.checks}
  {#if test.passed}<Notice tone="success" title={t.test.passed} />{/if}
  <Checks checks={test.checks} />
{:else}
  <p class="muted">{t.test.notRun}</p>
{/if}
