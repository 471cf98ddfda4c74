<script lang="ts">
  import Siren from "@lucide/svelte/icons/siren";
  import Button from "../../components/Button.svelte";
  import { t } from "./messages";

  let { reason, onend }: { reason: string; onend?: () => void } = $props();
</script>

<!-- Solid, so that it cannot be taken for an error notice. -->
<div class="banner cluster" role="alert">
  <Siren size={22} />
  <p>
    <strong>{t.emergencyOn}</strong>
    <span class="small">{t.emergencyReason(reason)}</span>
  </p>
  {#if onend}<Button small onclick={onend}>{t.endEmergency}</Button>{/if}
</div>

<style>
  .banner {
    gap: var(--space-3);
    padding: var(--space-2) var(--space-4);
    border: 1px solid transparent;
    border-radius: var(--radius);
    background: var(--danger);
    color: var(--surface);
  }
  .banner :global(button) {
    color: var(--text);
    outline-color: var(--surface);
  }
  p {
    display: grid;
    flex: 1 1 16rem;
    overflow-wrap: anywhere;
  }
</style>
