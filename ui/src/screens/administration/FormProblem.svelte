<script lang="ts">
  import ProblemNotice from "../../components/ProblemNotice.svelte";
  import type { Submission } from "./submission.svelte";

  let { submission, onretry }: { submission: Submission; onretry?: () => unknown } = $props();

  function reveal(element: HTMLElement) {
    element.scrollIntoView({ block: "nearest" });
  }
</script>

{#if submission.unplaced}
  <div {@attach reveal}><ProblemNotice problem={submission.unplaced} {onretry} /></div>
{/if}
