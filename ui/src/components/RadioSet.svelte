<!--
@component
The frame that `RadioGroup` and `Segmented` share: a legend, the buttons, a hint and an error.
-->
<script lang="ts">
  import type { Snippet } from "svelte";
  import { describedBy, type RadioSetProps } from "./field";
  import FieldNotes from "./FieldNotes.svelte";

  interface Props extends RadioSetProps {
    /** Gets the name that ties the buttons together. */
    children: Snippet<[string]>;
  }

  let { label, hint, error, hideLabel, disabled, children }: Props = $props();
  const id = $props.id();
</script>

<fieldset role="radiogroup" {disabled} {...describedBy(id, hint, error)}>
  <legend class:visually-hidden={hideLabel}>{label}</legend>
  {@render children(id)}
  <FieldNotes {id} {hint} {error} />
</fieldset>

<style>
  fieldset {
    position: relative;
  }
  legend {
    margin-bottom: var(--space-1);
    font-weight: 500;
  }
</style>
