<script lang="ts">
  import { untrack } from "svelte";
  import Checkbox from "../../components/Checkbox.svelte";
  import { describedBy } from "../../components/field";
  import FieldNotes from "../../components/FieldNotes.svelte";
  import Select from "../../components/Select.svelte";
  import TextField from "../../components/TextField.svelte";
  import type { FieldKind, ProfileField } from "../../lib/bindings";
  import { formatDateTime } from "../../lib/format";
  import { t } from "./messages";

  interface Props {
    field: ProfileField;
    values: string[];
    error: string | undefined;
    onchange: (values: string[]) => void;
  }

  let { field, values, error, onchange }: Props = $props();
  const id = $props.id();

  let text = $state(
    untrack(() => (field.kind.startsWith("date") ? values.map(formatDateTime) : values).join("; ")),
  );

  const options = $derived(
    field.kind === "boolean"
      ? [
          { value: "true", label: t.yes },
          { value: "false", label: t.no },
        ]
      : [...new Set(field.choices)].map((value) => ({ value, label: value })),
  );
  const about = $derived(
    field.description?.trim().replace(/\.$/, "") === field.label ? null : field.description,
  );
  const hint = $derived(
    [about, field.many && options.length === 0 && t.several].filter(Boolean).join(" "),
  );
  const examples: Partial<Record<FieldKind, string>> = $derived(t.examples);
  const notes = $derived({ label: field.label, optional: !field.required, hint, error });

  function type(typed: string) {
    text = typed;
    onchange((field.many ? typed.split(";") : [typed]).filter((value) => value.trim()));
  }

  function tick(value: string, isTicked: boolean) {
    onchange(isTicked ? [...values, value] : values.filter((other) => other !== value));
  }
</script>

{#if options.length === 0}
  <TextField {...notes} placeholder={examples[field.kind]} bind:value={() => text, type} />
{:else if field.many}
  <fieldset {...describedBy(id, hint, error)}>
    <legend>{field.label}</legend>
    <div class="ticks cluster">
      {#each options as { value, label } (value)}
        <Checkbox
          {label}
          bind:checked={() => values.includes(value), (isTicked) => tick(value, isTicked)}
        />
      {/each}
    </div>
    <FieldNotes {id} {hint} {error} />
  </fieldset>
{:else}
  <Select
    {...notes}
    options={field.required ? options : [{ value: "", label: t.any }, ...options]}
    bind:value={() => values[0] ?? "", (value) => onchange(value ? [value] : [])}
  />
{/if}

<style>
  legend {
    margin-bottom: var(--space-1);
    font-weight: 500;
  }
  .ticks {
    gap: 0 var(--space-4);
    min-height: var(--control-height);
  }
</style>
