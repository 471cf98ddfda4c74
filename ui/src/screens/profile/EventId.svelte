<script lang="ts">
  import { t } from "./messages";

  let { event }: { event: string } = $props();
</script>

<p class="muted small" title="uuidZdarzeniaInicjujacego">{t.event}: <code>{event}</code></p>

<style>
  code {
    user-select: all;
  }
</style>
