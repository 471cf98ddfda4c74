<script lang="ts">
  import type { DocumentEntry } from "../../../lib/bindings";
  import { formatDate } from "../../../lib/format";
  import { authorsOf, distinct, titleOf, typeOf } from "../../documents/naming";

  let { entry }: { entry: DocumentEntry } = $props();

  const facts = $derived([entry.created && formatDate(entry.created), typeOf(entry)]);
</script>

<div>
  <p><strong>{titleOf(entry)}</strong></p>
  <p class="muted small">{distinct([...facts, ...authorsOf(entry)]).join(" · ")}</p>
</div>

<style>
  div {
    padding: var(--space-2) var(--space-3);
    border-radius: var(--radius);
    background: var(--surface-sunken);
    overflow-wrap: anywhere;
  }
</style>
