<script lang="ts" generics="T extends string | number | null">
  import ChevronDown from "@lucide/svelte/icons/chevron-down";
  import type { HTMLSelectAttributes } from "svelte/elements";
  import { describedBy, type FieldProps, type Option } from "./field";
  import Field from "./Field.svelte";
  import { t } from "./messages";

  interface Props extends FieldProps, Omit<HTMLSelectAttributes, "class" | "id" | "multiple"> {
    value: T;
    options: readonly Option<T>[];
    /** Shown while the value is none of the options. */
    placeholder?: string;
    element?: HTMLSelectElement;
  }

  let {
    value = $bindable(),
    element = $bindable(),
    options,
    placeholder,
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
  <select
    bind:this={element}
    bind:value
    {id}
    class="control"
    autocomplete="off"
    {...describedBy(id, hint, error)}
    {...rest}
  >
    {#if !options.some((option) => option.value === value)}
      <option {value} disabled>{placeholder ?? t.choose}</option>
    {/if}
    {#each options as option (option.value)}
      <option value={option.value} disabled={option.disabled}>{option.label}</option>
    {/each}
  </select>
  <span class="muted"><ChevronDown size={16} /></span>
</Field>

<style>
  select {
    padding-right: 2rem;
    text-overflow: ellipsis;
    appearance: none;
  }
  span {
    position: absolute;
    right: var(--space-2);
    display: flex;
    pointer-events: none;
  }
</style>
