<script lang="ts">
  import Info from "@lucide/svelte/icons/info";
  import Select from "../../../components/Select.svelte";
  import TextField from "../../../components/TextField.svelte";
  import { t } from "../messages";
  import { offeredValues, type ParameterProps } from "./field";
  import ManyOfField from "./ManyOfField.svelte";

  let { parameter, values, error, onchange }: ParameterProps = $props();

  const field = $derived({
    label: parameter.name,
    hint: parameter.description ?? undefined,
    optional: !parameter.required,
    error,
  });
  const options = $derived([
    ...(parameter.required ? [] : [{ value: "", label: t.noValue }]),
    ...offeredValues(parameter)
      .filter(Boolean)
      .map((value) => ({ value, label: value })),
  ]);

  function set(value: string) {
    onchange(value ? [value] : []);
  }
</script>

{#if parameter.kind === "info"}
  <p class="note" role="note">
    <span class="muted"><Info size={16} /></span>
    <span>
      <strong>{parameter.name}</strong>
      <span class="muted">{[parameter.description, ...offeredValues(parameter)].join(" ")}</span>
    </span>
  </p>
{:else if parameter.kind === "many_of"}
  <ManyOfField {parameter} {values} {error} {onchange} />
{:else if parameter.kind === "one_of"}
  <Select {...field} {options} bind:value={() => values[0] ?? "", set} />
{:else}
  <TextField {...field} bind:value={() => values[0] ?? "", set} />
{/if}

<style>
  .note {
    display: flex;
    gap: var(--space-2);
  }
  .note > .muted {
    display: flex;
    flex: none;
    padding-top: 0.125rem;
  }
  strong {
    margin-right: var(--space-1);
    font-weight: 500;
  }
</style>
