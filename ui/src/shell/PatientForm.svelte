<script lang="ts">
  import Button from "../components/Button.svelte";
  import ConfirmDialog from "../components/ConfirmDialog.svelte";
  import { describedBy } from "../components/field";
  import FieldNotes from "../components/FieldNotes.svelte";
  import Select from "../components/Select.svelte";
  import TextField from "../components/TextField.svelte";
  import type { ForeignDocument, PatientId } from "../lib/bindings";
  import { countryOptions } from "../lib/countries";
  import { FOREIGN_DOCUMENTS } from "../lib/patient.svelte";
  import { readPesel } from "../lib/pesel";
  import { t } from "./messages";
  import PeselFacts from "./PeselFacts.svelte";

  let { onchoose }: { onchoose: (id: PatientId) => void } = $props();
  const id = $props.id();

  let kind = $state<"pesel" | ForeignDocument>("pesel");
  let country = $state<number | null>(null);
  let number = $state("");
  let submitted = $state(false);
  let confirming = $state(false);
  let numberField = $state<HTMLInputElement>();
  let countryField = $state<HTMLSelectElement>();

  const kinds = $derived([
    { value: "pesel" as const, label: t.pesel },
    ...FOREIGN_DOCUMENTS.map((value) => ({ value, label: t.documents[value] })),
  ]);
  const pesel = $derived(readPesel(number));
  const countryError = $derived(kind !== "pesel" && country === null ? t.countryEmpty : null);
  const numberError = $derived.by(() => {
    if (kind !== "pesel") return number.trim() ? null : t.numberEmpty;
    const messages = {
      empty: t.peselEmpty,
      characters: t.peselCharacters,
      length: t.peselLength(pesel.digits.length),
    };
    return pesel.error && messages[pesel.error];
  });
  const error = $derived(submitted ? (countryError ?? numberError) : null);

  function submit(event: SubmitEvent) {
    event.preventDefault();
    submitted = true;
    (countryError ? countryField : numberField)?.focus();
    if (error) return;
    if (kind === "pesel" && pesel.doubt) confirming = true;
    else choose();
  }

  function choose() {
    if (kind === "pesel") onchoose({ kind, number: pesel.digits });
    else if (country !== null)
      onchoose({ kind: "foreign", document: kind, country, number: number.trim() });
  }
</script>

<form novalidate autocomplete="off" onsubmit={submit} oninput={() => (submitted = false)}>
  <div class="cluster">
    <div class={kind === "pesel" ? "short" : "long"}>
      <Select label={t.identifierKind} hideLabel options={kinds} bind:value={kind} />
    </div>
    {#if kind !== "pesel"}
      <div class="medium">
        <Select
          label={t.country}
          placeholder={t.country}
          hideLabel
          options={countryOptions()}
          bind:value={country}
          bind:element={countryField}
          {...describedBy(id, undefined, countryError && error)}
        />
      </div>
    {/if}
    <div class="medium digits">
      <TextField
        name="patient"
        label={kind === "pesel" ? t.pesel : t.documentNumber}
        hideLabel
        placeholder={kind === "pesel" ? t.peselExample : t.documentNumber}
        inputmode={kind === "pesel" ? "numeric" : "text"}
        aria-keyshortcuts="F2"
        bind:value={number}
        bind:element={numberField}
        {...describedBy(id, undefined, countryError ? null : error)}
      />
    </div>
    <Button type="submit">{t.setPatient}</Button>
    {#if kind === "pesel"}<span aria-live="polite"><PeselFacts reading={pesel} /></span>{/if}
  </div>
  <FieldNotes {id} {error} />
</form>

<ConfirmDialog
  bind:open={confirming}
  title={t.doubts[pesel.doubt ?? "checkDigit"]}
  confirmLabel={t.useNumber}
  cancelLabel={t.correctNumber}
  onconfirm={choose}
>
  <p><strong class="doubted digits">{pesel.digits}</strong> <PeselFacts reading={pesel} /></p>
  <p>{t.doubtExplained}</p>
</ConfirmDialog>

<style>
  form {
    flex: 1;
    min-width: 0;
  }
  .short {
    width: 6rem;
  }
  .medium {
    width: 9.5rem;
  }
  .long {
    flex: 1 1 8rem;
    max-width: 15rem;
  }
  .doubted {
    margin-right: var(--space-2);
    font-size: var(--text-xl);
    letter-spacing: 0.04em;
  }
</style>
