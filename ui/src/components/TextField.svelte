<script lang="ts">
  import type { HTMLInputAttributes } from "svelte/elements";
  import { describedBy, PRIVATE_INPUT, type FieldProps } from "./field";
  import Field from "./Field.svelte";

  interface Props extends FieldProps, Omit<HTMLInputAttributes, "width" | "class" | "id" | "type"> {
    value: string;
    type?: "text" | "search" | "email" | "tel" | "url";
    element?: HTMLInputElement;
  }

  let {
    value = $bindable(),
    element = $bindable(),
    type = "text",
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
  <input
    bind:this={element}
    bind:value
    {id}
    {type}
    class="control"
    {...PRIVATE_INPUT}
    {...describedBy(id, hint, error)}
    {...rest}
  />
</Field>
