<!--
@component
Each of the core's doubts, with what to do about it.
-->
<script lang="ts">
  import type { Problem } from "../lib/bindings";
  import Notice from "./Notice.svelte";

  let { doubts }: { doubts: Problem[] } = $props();
</script>

{#each doubts as { code, message, remedy }, index (index)}
  <Notice tone="warning" title={message}>{remedy} ({code})</Notice>
{/each}
