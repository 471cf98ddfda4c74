<!--
@component
What no file says: the medical event, the repository, and the document's place among the others.
-->
<script lang="ts">
  import { untrack } from "svelte";
  import Button from "../../../components/Button.svelte";
  import Card from "../../../components/Card.svelte";
  import Checkbox from "../../../components/Checkbox.svelte";
  import Disclosure from "../../../components/Disclosure.svelte";
  import Select from "../../../components/Select.svelte";
  import TextField from "../../../components/TextField.svelte";
  import type { Field, RecordsOffice, RelatedDocument } from "../../../lib/bindings";
  import AvailabilityField from "../AvailabilityField.svelte";
  import RepositoryField from "../RepositoryField.svelte";
  import type { Draft } from "./draft.svelte";
  import { t } from "./messages";

  interface Props {
    draft: Draft;
    office: RecordsOffice;
    errorIn: (field: Field) => string | undefined;
    busy: boolean;
    ondiscard: () => void;
  }

  let { draft, office, errorIn, busy, ondiscard }: Props = $props();

  const form = $derived(draft.form);
  let more = $state(untrack(() => form.folder !== "" || (!!form.related && !draft.earlier)));

  const relations = $derived([
    { value: null, label: t.unrelated },
    ...(["replaces", "appends"] as const).map((value) => ({ value, label: t.relations[value] })),
  ]);

  $effect(() => {
    if (errorIn("related")) {
      more = true;
    }
  });

  function relate(kind: RelatedDocument["kind"] | null) {
    form.related = kind && { kind, unique_id: form.related?.unique_id ?? "" };
  }
</script>

<Card title={t.placement} description={t.placementHint}>
  <TextField
    label={t.fields.event}
    name="event"
    hint={t.hints.event}
    error={errorIn("event")}
    bind:value={form.event}
  />
  <RepositoryField {office} error={errorIn("repository")} bind:value={form.repository} />
  {#if draft.file}<Checkbox label={t.store} hint={t.storeHint} bind:checked={form.store} />{/if}
  <Disclosure summary={t.more} bind:open={more}>
    <TextField label={t.fields.folder} hint={t.hints.folder} optional bind:value={form.folder} />
    <Select
      label={t.relation}
      options={relations}
      bind:value={() => form.related?.kind ?? null, relate}
    />
    {#if form.related}
      <TextField
        label={t.fields.related}
        name="related"
        hint={t.hints.related}
        error={errorIn("related")}
        bind:value={form.related.unique_id}
      />
    {/if}
    {#if draft.file}
      <AvailabilityField
        bind:value={
          () => (form.offline ? "offline" : "online"),
          (value) => (form.offline = value === "offline")
        }
      />
    {/if}
  </Disclosure>
  <div class="cluster">
    <Button type="submit" variant="primary" {busy}>{t.check}</Button>
    <Button variant="quiet" onclick={ondiscard}>{t.discard}</Button>
  </div>
</Card>
