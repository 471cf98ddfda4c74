<script lang="ts">
  import { t } from "./messages";
  import Spinner from "./Spinner.svelte";

  /** `rows` adds that many skeleton lines where a list will appear. */
  let { label, rows = 0 }: { label?: string; rows?: number } = $props();
</script>

<div class="loading" role="status">
  <p class="cluster muted"><Spinner />{label ?? t.loading}</p>
  {#each { length: rows }, row (row)}<div class="line"></div>{/each}
</div>

<style>
  .loading {
    display: grid;
    gap: var(--space-3);
    padding-block: var(--space-2);
  }
  .line {
    height: 1rem;
    border-radius: var(--radius);
    background: var(--surface-hover);
    animation: pulse 1s ease-in-out infinite alternate;
  }
  .line:nth-child(3n) {
    width: 82%;
  }
  .line:nth-child(3n + 1) {
    width: 64%;
  }
  @keyframes pulse {
    to {
      opacity: 0.5;
    }
  }
</style>
