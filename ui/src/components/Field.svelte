<script lang="ts">
  import type { Snippet } from "svelte";
  import type { FieldProps } from "./field";
  import FieldNotes from "./FieldNotes.svelte";
  import { t } from "./messages";

  let {
    id,
    label,
    hint,
    error,
    optional,
    hideLabel,
    width = "full",
    children,
  }: FieldProps & { id: string; children: Snippet } = $props();
</script>

<div class="field">
  <label for={id} class:visually-hidden={hideLabel}>
    {label}
    {#if optional}<span class="muted">{t.optional}</span>{/if}
  </label>
  <div class="box {width}">{@render children()}</div>
  <FieldNotes {id} {hint} {error} />
</div>

<style>
  .field {
    position: relative;
    min-width: 0;
  }
  label {
    display: block;
    width: fit-content;
    margin-bottom: var(--space-1);
    font-weight: 500;
  }
  label span {
    font-weight: 400;
  }
  .box {
    position: relative;
    display: flex;
    align-items: center;
  }
  .short {
    max-width: 11rem;
  }
  .medium {
    max-width: 22rem;
  }
</style>
