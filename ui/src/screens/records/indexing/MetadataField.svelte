<script lang="ts">
  import type { Option } from "../../../components/field";
  import Select from "../../../components/Select.svelte";
  import TextField from "../../../components/TextField.svelte";
  import type { RecordsOffice } from "../../../lib/bindings";
  import { classOptions, confidentialityOptions } from "../dictionaries";
  import { t as shared } from "../messages";
  import type { Draft } from "./draft.svelte";
  import { DATES, isRequired, type FieldName } from "./fields";
  import { t } from "./messages";
  import { labelOf } from "./wording";

  interface Props {
    name: FieldName;
    draft: Draft;
    office: RecordsOffice;
    error: string | undefined;
  }

  let { name, draft, office, error }: Props = $props();

  const choices: Partial<Record<FieldName, () => Option<string>[]>> = {
    class: () => classOptions(office, draft.form.class),
    confidentiality: confidentialityOptions,
    patient_sex: () => Object.entries(t.sexes).map(([value, label]) => ({ value, label })),
  };
  const hints: Partial<Record<FieldName, string>> = $derived({
    ...t.hints,
    document_type: shared.loincHint,
  });

  const options = $derived(choices[name]?.());
  const field = $derived({
    name,
    error,
    label: labelOf(name),
    hint: hints[name],
    optional: !isRequired(name, office),
  });
  const read = () => draft.shown(name);
  const write = (value: string) => draft.set(name, value);
</script>

{#if options}
  <Select {...field} {options} bind:value={read, write} />
{:else}
  <TextField
    {...field}
    placeholder={DATES.includes(name) ? t.dateExample : undefined}
    bind:value={read, write}
  />
{/if}
