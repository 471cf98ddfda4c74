<script lang="ts">
  import Button from "../../../components/Button.svelte";
  import Card from "../../../components/Card.svelte";
  import Disclosure from "../../../components/Disclosure.svelte";
  import Form from "../../../components/Form.svelte";
  import Select from "../../../components/Select.svelte";
  import type { PatientPart, ProfileChoices, ProfileOverview } from "../../../lib/bindings";
  import { t } from "./messages";

  const PARTS = ["number", "root", "whole", null] as const;

  interface Props {
    overview: ProfileOverview;
    onchoose: (choices: ProfileChoices) => Promise<void>;
  }

  let { overview, onchoose }: Props = $props();

  let changes = $state<Record<string, PatientPart | null>>({});

  // A choice goes by the field's name, so it holds in every operation that has one of that name.
  const fields = $derived.by(() => {
    const uses = overview.operations.flatMap(({ title, fields }) =>
      fields
        .filter(({ kind, first_page }) => ["text", "integer"].includes(kind) && first_page === null)
        .map(({ name, patient }) => ({ name, patient, title })),
    );

    return [...new Set(uses.map(({ name }) => name))].map((name) => {
      const own = uses.filter((use) => use.name === name);
      const part = own.find((use) => use.patient)?.patient ?? null;
      return { name, part, usedIn: own.map(({ title }) => title).join(", ") };
    });
  });
  const others = $derived(fields.filter(({ part }) => !part));
  const options = $derived(PARTS.map((value) => ({ value, label: t.parts[value ?? "none"] })));

  function save() {
    const patient_fields = { ...overview.choices.patient_fields, ...changes };
    return onchoose({ ...overview.choices, patient_fields });
  }
</script>

{#snippet list(listed: typeof fields)}
  {#each listed as { name, part, usedIn } (name)}
    <Select
      label={name}
      hint={usedIn}
      {options}
      bind:value={
        () => (changes[name] === undefined ? part : changes[name]), (next) => (changes[name] = next)
      }
    />
  {/each}
{/snippet}

<Card title={t.patientFields} description={t.patientFieldsHint}>
  <Form onsubmit={save}>
    {@render list(fields.filter(({ part }) => part))}
    {#if others.length > 0}
      <Disclosure summary={t.otherFields} open={others.length === fields.length}>
        {@render list(others)}
      </Disclosure>
    {/if}
    <div><Button type="submit">{t.saveFields}</Button></div>
  </Form>
</Card>
