<script lang="ts">
  import type { Snippet } from "svelte";

  /** The children are the table's `<thead>` and `<tbody>`. */
  let { label, children }: { label: string; children: Snippet } = $props();
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (a region that scrolls needs the keyboard) -->
<div role="group" aria-label={label} tabindex="0">
  <table class="table" aria-label={label}>{@render children()}</table>
</div>

<style>
  div {
    position: relative;
    overflow: auto;
    outline-offset: -2px;
  }
</style>
