<script lang="ts" generics="T extends string | number | null">
  import { describedBy, type FieldProps, type Option } from "./field";
  import FieldNotes from "./FieldNotes.svelte";

  interface Props extends Pick<FieldProps, "label" | "hint" | "error" | "hideLabel"> {
    value: T;
    options: readonly Option<T>[];
    disabled?: boolean;
  }

  let { value = $bindable(), options, label, hint, error, hideLabel, disabled }: Props = $props();
  const id = $props.id();
</script>

<fieldset role="radiogroup" {disabled} {...describedBy(id, hint, error)}>
  <legend class:visually-hidden={hideLabel}>{label}</legend>
  {#each options as option (option.value)}
    <label class="choice">
      <input
        type="radio"
        name={id}
        value={option.value}
        disabled={option.disabled}
        bind:group={value}
      />
      <span>
        {option.label}
        {#if option.hint}<span class="hint muted small">{option.hint}</span>{/if}
      </span>
    </label>
  {/each}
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
  .hint {
    display: block;
  }
</style>
