<!--
@component
A reply on paper: whose it is, what was asked, and every row that was read.
-->
<script lang="ts">
  import { onDestroy, tick } from "svelte";
  import DescriptionList from "../../components/DescriptionList.svelte";
  import { desk } from "../../lib/backend";
  import type { Presented, ProfileOperation } from "../../lib/bindings";
  import { countryName } from "../../lib/countries";
  import { formatDateTime } from "../../lib/format";
  import { fullName } from "../../lib/names";
  import { printDocument } from "../documents/viewer/print/printout";
  import EventId from "./EventId.svelte";
  import { t } from "./messages";
  import { formFields, takesPatient } from "./operations";
  import PrintedContents from "./PrintedContents.svelte";
  import type { OperationReader } from "./reader.svelte";
  import { getProfileContext } from "./context";

  interface Props {
    operation: ProfileOperation;
    reader: OperationReader;
    reply: Presented;
  }

  let { operation, reader, reply }: Props = $props();

  const { patient, invented } = getProfileContext();
  /** Set only while the sheet is drawn, because a long reply is slow to draw whole. */
  let printedAt = $state<string>();

  let sheet = $state<HTMLElement>();
  const closed = new AbortController();

  const whose = $derived(
    patient.kind === "pesel"
      ? `PESEL ${patient.number}`
      : `${patient.number} (${countryName(patient.country)})`,
  );
  const heading = $derived([
    ...formFields(operation).map(({ name, label }) => ({
      term: label,
      value: reader.asked?.[name]?.join("; "),
    })),
    { term: t.printedAt, value: printedAt },
    { term: t.printedBy, value: desk.user && fullName(desk.user.member) },
  ]);

  export async function print(): Promise<void> {
    printedAt = formatDateTime(new Date().toISOString());
    await tick();

    const onEveryPage = {
      title: [t.title, invented && t.invented, operation.title].filter(Boolean).join(" · "),
      patient: takesPatient(operation) ? `${t.patient}: ${whose}` : null,
      training: desk.training,
    };

    if (sheet) {
      await printDocument([sheet], onEveryPage, closed.signal);
    }

    printedAt = undefined;
  }

  onDestroy(() => closed.abort());
</script>

{#if printedAt}
  <div bind:this={sheet} hidden>
    <h2>{operation.title}</h2>
    <div class="heading"><DescriptionList items={heading} /></div>
    {#if reader.mayHaveMore}<p><strong>{t.printedInPart}</strong></p>{/if}
    <PrintedContents contents={reply} />
    <EventId event={reader.event} />
  </div>
{/if}

<style>
  .heading {
    margin-block: var(--space-2);
  }
</style>
