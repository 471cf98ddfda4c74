<script lang="ts">
  import Download from "@lucide/svelte/icons/download";
  import Button from "../../../components/Button.svelte";
  import Notice from "../../../components/Notice.svelte";
  import ProblemNotice from "../../../components/ProblemNotice.svelte";
  import { Task } from "../../../lib/backend";
  import { t } from "../messages";
  import type { ReportsModel } from "../model.svelte";

  let { model }: { model: ReportsModel } = $props();
  const task = new Task();

  const names = $derived(
    new Set(model.expiring.map((item) => item.report_name ?? item.report_code)),
  );

  const download = () => task.run(() => model.download(model.expiring.map(({ id }) => id.primary)));
</script>

{#if model.expiring.length > 0}
  <Notice tone="warning" title={t.expiring(model.expiring.length)}>
    {[...names].filter(Boolean).join(", ")}
    {#snippet actions()}
      <Button small icon={Download} busy={task.busy} onclick={download}>
        {t.downloadExpiring}
      </Button>
    {/snippet}
  </Notice>
  {#if task.problem}<ProblemNotice problem={task.problem} />{/if}
{/if}
