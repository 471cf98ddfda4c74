<script lang="ts">
  import { t } from "./messages";

  let { code }: { code: string } = $props();
</script>

<p class="recovery-code"><code>{code}</code></p>
<p>{t.recovery.writeDown}</p>

<style>
  .recovery-code {
    padding: var(--space-4);
    border-radius: var(--radius-large);
    background: var(--surface-sunken);
    text-align: center;
  }
  code {
    font-size: var(--text-xl);
    font-weight: 600;
    user-select: all;
  }
</style>
