<script lang="ts">
  import type { Facts } from "./facts";

  let { facts }: { facts: Facts[] } = $props();
</script>

<dl data-whole>
  {#each facts as { label, lines, small }, index (index)}
    <div>
      <dt class="muted">{label}</dt>
      {#each lines as line, at (line)}<dd class={at === 0 ? "first" : "small"}>{line}</dd>{/each}
      {#each small as line (line)}<dd class="fine muted">{line}</dd>{/each}
    </div>
  {/each}
</dl>

<style>
  dl {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(10.5rem, 100%), 1fr));
    gap: var(--space-3) var(--space-4);
    line-height: 1.35;
    overflow-wrap: anywhere;
  }
  dt {
    margin-bottom: 0.125rem;
    font-size: var(--text-xs);
    font-weight: 550;
    letter-spacing: 0.04em;
    text-transform: uppercase;
  }
  .first {
    font-weight: 600;
  }
  .fine {
    font-size: var(--text-xs);
  }
</style>
