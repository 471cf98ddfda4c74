<script lang="ts">
  import Download from "@lucide/svelte/icons/download";
  import Button from "../../../components/Button.svelte";
  import Notice from "../../../components/Notice.svelte";
  import ProblemNotice from "../../../components/ProblemNotice.svelte";
  import { Task } from "../../../lib/backend";
  import { t } from "../messages";
  import type { Office } from "../office.svelte";

  let { office }: { office: Office } = $props();
  const task = new Task();

  const names = $derived(
    new Set(office.expiring.map((item) => item.report_name ?? item.report_code)),
  );

  const download = () =>
    task.run(() => office.download(office.expiring.map(({ id }) => id.primary)));
</script>

{#if office.expiring.length > 0}
  <Notice tone="warning" title={t.expiring(office.expiring.length)}>
    {[...names].filter(Boolean).join(", ")}
    {#snippet actions()}
      <Button small icon={Download} busy={task.busy} onclick={download}>
        {t.downloadExpiring}
      </Button>
    {/snippet}
  </Notice>
  {#if task.problem}<ProblemNotice problem={task.problem} />{/if}
{/if}
