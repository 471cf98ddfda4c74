<script lang="ts">
  import Select from "../../../components/Select.svelte";
  import TextField from "../../../components/TextField.svelte";
  import type { ClinicForm, ProviderKind } from "../../../lib/bindings";
  import type { Submission } from "../../../lib/submission.svelte";
  import { CHAMBERS } from "./chambers";
  import { t } from "./messages";

  let { clinic = $bindable(), submission }: { clinic: ClinicForm; submission: Submission } =
    $props();

  type Kind = ProviderKind["kind"];
  const kinds = $derived(
    (Object.keys(t.kinds) as Kind[]).map((value) => ({ value, label: t.kinds[value] })),
  );

  function setKind(kind: Kind) {
    const hasChamber = kind === "doctor_practice" || kind === "nurse_practice";
    clinic.provider = hasChamber ? { kind, chamber: 0 } : { kind };
  }

  // The core reports a missing chamber against the book number, which it is part of.
  const numberError = $derived(submission.errorIn("book_number"));
  const lacksChamber = $derived("chamber" in clinic.provider && clinic.provider.chamber === 0);
</script>

<TextField label={t.name} bind:value={clinic.name} error={submission.errorIn("name")} />
<div class="columns">
  <Select label={t.kind} options={kinds} bind:value={() => clinic.provider.kind, setKind} />
  {#if "chamber" in clinic.provider}
    <Select
      label={t.chambers[clinic.provider.kind]}
      options={CHAMBERS[clinic.provider.kind]}
      bind:value={clinic.provider.chamber}
      error={numberError && lacksChamber ? t.chooseChamber : null}
    />
  {/if}
</div>
<div class="columns">
  <TextField
    label={t.bookNumber}
    hint={t.bookNumberHint}
    inputmode="numeric"
    bind:value={clinic.book_number}
    error={lacksChamber ? null : numberError}
  />
  <TextField
    label={t.workplace}
    hint={t.workplaceHint}
    optional
    inputmode="numeric"
    bind:value={clinic.workplace_code}
    error={submission.errorIn("workplace_code")}
  />
</div>
