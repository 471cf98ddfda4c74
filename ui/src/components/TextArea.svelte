<script lang="ts">
  import type { HTMLTextareaAttributes } from "svelte/elements";
  import { describedBy, PRIVATE_INPUT, type FieldProps } from "./field";
  import Field from "./Field.svelte";

  interface Props extends FieldProps, Omit<HTMLTextareaAttributes, "class" | "id"> {
    value: string;
    element?: HTMLTextAreaElement;
  }

  let {
    value = $bindable(),
    element = $bindable(),
    rows = 4,
    label,
    hint,
    error,
    optional,
    hideLabel,
    width,
    ...rest
  }: Props = $props();
  const id = $props.id();
</script>

<Field {id} {label} {hint} {error} {optional} {hideLabel} {width}>
  <textarea
    bind:this={element}
    bind:value
    {id}
    {rows}
    class="control"
    {...PRIVATE_INPUT}
    {...describedBy(id, hint, error)}
    {...rest}></textarea>
</Field>

<style>
  textarea {
    padding-block: 0.375rem;
    resize: vertical;
  }
</style>
