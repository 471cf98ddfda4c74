<script lang="ts">
  import { reveal } from "../lib/reveal";
  import type { Submission } from "../lib/submission.svelte";
  import ProblemNotice from "./ProblemNotice.svelte";

  let { submission, onretry }: { submission: Submission; onretry?: () => unknown } = $props();
</script>

{#if submission.unplaced}
  <div {@attach reveal}><ProblemNotice problem={submission.unplaced} {onretry} /></div>
{/if}
