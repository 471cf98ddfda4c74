<script lang="ts">
  import { isShortcut } from "../lib/shortcut";

  let open = $state(false);

  function onkeydown(event: KeyboardEvent) {
    if (event.repeat || !isShortcut(event, "F1")) {
      return;
    }

    event.preventDefault();
    open = !open;
  }
</script>

<svelte:window {onkeydown} />

{#if open}
  {#await import("../screens/start/ShortcutsDialog.svelte") then { default: ShortcutsDialog }}
    <ShortcutsDialog bind:open />
  {/await}
{/if}
