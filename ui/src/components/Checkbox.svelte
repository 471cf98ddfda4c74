<script lang="ts">
  import type { HTMLInputAttributes } from "svelte/elements";
  import { describedBy, type FieldProps } from "./field";
  import FieldNotes from "./FieldNotes.svelte";

  interface Props
    extends
      Pick<FieldProps, "label" | "hint" | "error" | "hideLabel">,
      Omit<HTMLInputAttributes, "class" | "type"> {
    checked: boolean;
  }

  let { checked = $bindable(), label, hint, error, hideLabel, ...rest }: Props = $props();
  const id = $props.id();
</script>

<div class="checkbox">
  <label class="choice">
    <input type="checkbox" bind:checked {...describedBy(id, hint, error)} {...rest} />
    <span class:visually-hidden={hideLabel}>{label}</span>
  </label>
  <div class="notes"><FieldNotes {id} {hint} {error} /></div>
</div>

<style>
  .checkbox {
    position: relative;
  }
  .notes {
    padding-left: 1.5rem;
  }
  .notes > :global(:first-child) {
    margin-top: 0;
  }
</style>
