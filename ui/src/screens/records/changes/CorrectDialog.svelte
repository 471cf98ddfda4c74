<script lang="ts">
  import { untrack } from "svelte";
  import Disclosure from "../../../components/Disclosure.svelte";
  import Select from "../../../components/Select.svelte";
  import TextArea from "../../../components/TextArea.svelte";
  import TextField from "../../../components/TextField.svelte";
  import { commands } from "../../../lib/backend";
  import type { RecordsOffice } from "../../../lib/bindings";
  import { classOptions, confidentialityOptions, usualLoinc } from "../dictionaries";
  import { t as shared } from "../messages";
  import RepositoryField from "../RepositoryField.svelte";
  import type { WriteSubmission } from "../write-submission";
  import { UNCHANGED, type Change } from "./change";
  import ChangeDialog from "./ChangeDialog.svelte";
  import { t } from "./messages";

  let { change, office }: { change: Change; office: RecordsOffice } = $props();

  const { entry, patient } = untrack(() => change);
  const before = {
    title: entry.title ?? "",
    comments: entry.comments ?? "",
    class: entry.class?.code ?? "",
    document_type: entry.document_type?.code ?? "",
    confidentiality: entry.confidentiality[0]?.code ?? "",
    repository: entry.repository ?? "",
  };
  let form = $state({ ...before });
  let technical = $state(false);

  // Only these are sent, so that the rest keeps the names and schemes that it was indexed with.
  const edited = $derived(
    Object.entries(form).filter(([name, value]) => value !== before[name as keyof typeof before]),
  );

  function classify(code: string) {
    form.class = code;
    form.document_type =
      code === before.class ? before.document_type : (usualLoinc(code) ?? form.document_type);
  }

  function send() {
    if (edited.some(([name]) => name === "repository" || name === "document_type")) {
      technical = true;
    }

    const correction = { ...UNCHANGED, ...Object.fromEntries(edited), version: entry.version };
    return commands.correctDocument(patient, entry.unique_id, correction);
  }
</script>

<ChangeDialog {change} words={t.correct} unchanged={edited.length === 0} {send}>
  {#snippet children(write: WriteSubmission)}
    <p class="muted small">{t.correctHint}</p>
    <TextField label={t.title} error={write.errorIn("title")} bind:value={form.title} />
    <Select
      label={shared.class}
      options={classOptions(office, before.class)}
      error={write.errorIn("class")}
      bind:value={() => form.class, classify}
    />
    <Select
      label={shared.confidentiality}
      options={confidentialityOptions()}
      error={write.errorIn("confidentiality")}
      bind:value={form.confidentiality}
    />
    <TextArea label={t.comments} optional rows={2} bind:value={form.comments} />
    <Disclosure summary={t.technical} bind:open={technical}>
      <TextField
        label={shared.loinc}
        hint={shared.loincHint}
        error={write.errorIn("document_type")}
        bind:value={form.document_type}
      />
      <RepositoryField {office} error={write.errorIn("repository")} bind:value={form.repository} />
    </Disclosure>
  {/snippet}
</ChangeDialog>
