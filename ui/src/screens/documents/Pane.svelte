<!--
@component
A part of the screen that keeps its state while another part is shown, but hears no keys or drops.
-->
<script lang="ts">
  import type { Snippet } from "svelte";
  import { provideVisibility, screenVisibility } from "../../lib/visibility";

  let { visible, children }: { visible: boolean; children: Snippet } = $props();

  const isScreenVisible = screenVisibility();
  provideVisibility(() => visible && isScreenVisible());
</script>

<div hidden={!visible}>{@render children()}</div>

<style>
  div {
    display: contents;
  }
</style>
