<script lang="ts">
  import Button from "../components/Button.svelte";
  import ConfirmDialog from "../components/ConfirmDialog.svelte";
  import { describedBy } from "../components/field";
  import FieldNotes from "../components/FieldNotes.svelte";
  import Select from "../components/Select.svelte";
  import TextField from "../components/TextField.svelte";
  import { commands, toProblem } from "../lib/backend";
  import type { ForeignDocument, PatientId, PeselReading } from "../lib/bindings";
  import { countryOptions } from "../lib/countries";
  import { LiveQuery } from "../lib/live-query.svelte";
  import { FOREIGN_DOCUMENTS, patient } from "../lib/patient.svelte";
  import { inOneLine } from "../lib/problem";
  import { isShortcut } from "../lib/shortcut";
  import { t } from "./messages";
  import PeselFacts from "./PeselFacts.svelte";

  let { onchoose }: { onchoose: (id: PatientId) => void } = $props();
  const id = $props.id();

  let kind = $state<"pesel" | ForeignDocument>("pesel");
  let country = $state<number | null>(null);
  let number = $state("");
  /** Why the last submission was refused. Typing takes it away. */
  let refusal = $state.raw<{ field: "country" | "number"; text: string } | null>(null);
  /** A PESEL that is probably mistyped, while the user is asked about it. */
  let doubtful = $state.raw<PeselReading | null>(null);
  let numberField = $state<HTMLInputElement>();
  let countryField = $state<HTMLSelectElement>();
  /** Counts presses of F2, each of which withdraws a number that is still being read. */
  let restarts = 0;

  const kinds = $derived([
    { value: "pesel" as const, label: t.pesel },
    ...FOREIGN_DOCUMENTS.map((value) => ({ value, label: t.documents[value] })),
  ]);
  const typedPesel = new LiveQuery(() => number, commands.readPesel);

  async function submit(event: SubmitEvent) {
    event.preventDefault();
    refusal = null;
    numberField?.focus();

    if (kind === "pesel") {
      await submitPesel();
    } else {
      submitDocument(kind);
    }
  }

  /** Asks anew, because a scanner's Enter comes before the answer to its last digit. */
  async function submitPesel() {
    const typed = number;
    const restartsBefore = restarts;
    const isSamePatient = patient.guard();

    let reading: PeselReading;
    try {
      reading = await commands.readPesel(typed);
    } catch (error) {
      refusal = { field: "number", text: inOneLine(toProblem(error)) };
      return;
    }

    const isWithdrawn = restarts !== restartsBefore || typed !== number || kind !== "pesel";
    if (isWithdrawn || !isSamePatient()) {
      return;
    }

    if (reading.error) {
      const texts = {
        empty: t.peselEmpty,
        characters: t.peselCharacters,
        length: t.peselLength(reading.digits.length),
      };

      refusal = { field: "number", text: texts[reading.error] };
    } else if (reading.doubt) {
      doubtful = reading;
    } else {
      choosePesel(reading);
    }
  }

  function submitDocument(document: ForeignDocument) {
    if (country === null) {
      refusal = { field: "country", text: t.countryEmpty };
      countryField?.focus();
    } else if (!number.trim()) {
      refusal = { field: "number", text: t.numberEmpty };
    } else {
      onchoose({ kind: "foreign", document, country, number: number.trim() });
    }
  }

  function choosePesel({ digits }: PeselReading) {
    onchoose({ kind: "pesel", number: digits });
  }

  function onkeydown(event: KeyboardEvent) {
    if (isShortcut(event, "F2")) {
      restarts += 1;
    }
  }
</script>

<svelte:window {onkeydown} />

<form novalidate autocomplete="off" onsubmit={submit} oninput={() => (refusal = null)}>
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
          {...describedBy(id, undefined, refusal?.field === "country" ? refusal.text : null)}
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
        {...describedBy(id, undefined, refusal?.field === "number" ? refusal.text : null)}
      />
    </div>
    <Button type="submit">{t.setPatient}</Button>
    {#if kind === "pesel"}<span aria-live="polite">
        {#if typedPesel.answer}<PeselFacts reading={typedPesel.answer} />{/if}
      </span>{/if}
  </div>
  <FieldNotes {id} error={refusal?.text} />
</form>

{#if doubtful?.doubt}
  {@const reading = doubtful}
  <ConfirmDialog
    bind:open={() => true, () => (doubtful = null)}
    title={t.doubts[doubtful.doubt]}
    confirmLabel={t.useNumber}
    cancelLabel={t.correctNumber}
    onconfirm={() => choosePesel(reading)}
  >
    <p><strong class="doubted digits">{reading.digits}</strong> <PeselFacts {reading} /></p>
    <p>{t.doubtExplained}</p>
  </ConfirmDialog>
{/if}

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
