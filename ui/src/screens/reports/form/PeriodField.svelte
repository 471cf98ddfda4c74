<script lang="ts">
  import Select from "../../../components/Select.svelte";
  import { t } from "../messages";
  import { RELATIVE_PERIODS, relativePeriod } from "../request";
  import type { ParameterProps } from "./field";
  import ParameterField from "./ParameterField.svelte";

  let { parameter, values, error, onchange }: ParameterProps = $props();

  const period = $derived(relativePeriod(values[0]));
  const options = $derived([
    ...RELATIVE_PERIODS.map((value) => ({ value, label: t.periods[value] })),
    { value: "", label: t.fixedPeriod },
  ]);

  function set(value: string) {
    onchange(value ? [value] : []);
  }
</script>

<Select
  label={parameter.name}
  {options}
  error={period ? error : null}
  bind:value={(): string => period ?? "", set}
/>
{#if !period}
  <ParameterField
    parameter={{ ...parameter, name: t.fixedValue(parameter.name) }}
    {values}
    {error}
    {onchange}
  />
{/if}
