<script lang="ts">
  import ProblemNotice from "../../components/ProblemNotice.svelte";
  import { reveal } from "./reveal";
  import type { Submission } from "./submission.svelte";

  let { submission, onretry }: { submission: Submission; onretry?: () => unknown } = $props();
</script>

{#if submission.unplaced}
  <div {@attach reveal}><ProblemNotice problem={submission.unplaced} {onretry} /></div>
{/if}
