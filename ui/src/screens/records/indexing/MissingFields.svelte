<script lang="ts">
  import Notice from "../../../components/Notice.svelte";
  import type { Field } from "../../../lib/bindings";
  import { t } from "./messages";
  import { labelOf } from "./wording";

  let { fields, onfollow }: { fields: Field[]; onfollow: (field: Field) => unknown } = $props();
</script>

{#if fields.length > 0}
  <Notice tone="danger" title={t.missingFields(fields.length)}>
    <div class="links cluster">
      {#each fields as field (field)}
        <button type="button" onclick={() => onfollow(field)}>{labelOf(field)}</button>
      {/each}
    </div>
  </Notice>
{/if}

<style>
  .links {
    gap: 0 var(--space-4);
  }
  button {
    min-height: 1.5rem;
    padding: 0;
    border: 0;
    background: none;
    color: var(--danger);
    text-decoration: underline;
    cursor: pointer;
  }
</style>
