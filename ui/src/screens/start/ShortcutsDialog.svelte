<script lang="ts">
  import Dialog from "../../components/Dialog.svelte";
  import { t } from "./messages";
  import Shortcuts from "./Shortcuts.svelte";

  let { open = $bindable() }: { open: boolean } = $props();
</script>

<Dialog bind:open wide title={t.shortcuts}>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (zoomed in, the list scrolls by keyboard) -->
  <div tabindex="0"><Shortcuts /></div>
</Dialog>

<style>
  div {
    outline: none;
  }
</style>
