<script lang="ts">
  import Card from "../../components/Card.svelte";
  import ProgressBar from "../../components/ProgressBar.svelte";
  import type { Progress } from "../../lib/bindings";
  import { formatCount } from "../../lib/format";
  import { t } from "./messages";

  let { progress, oncancel }: { progress: Progress | null; oncancel: () => void } = $props();
</script>

<Card>
  {#if progress?.total}
    <ProgressBar
      label={t.inBatches}
      value={progress.done}
      max={progress.total}
      detail={t.partOf(formatCount(progress.done), formatCount(progress.total))}
      {oncancel}
    />
  {:else}
    <ProgressBar label={t.searching} {oncancel} />
  {/if}
</Card>
