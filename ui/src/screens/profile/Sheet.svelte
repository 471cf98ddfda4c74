<!--
@component
A reply on paper: whose it is, what was asked, and every row that was read.
-->
<script lang="ts">
  import { tick } from "svelte";
  import DescriptionList from "../../components/DescriptionList.svelte";
  import { desk } from "../../lib/backend";
  import type { Presented, ProfileOperation } from "../../lib/bindings";
  import { countryName } from "../../lib/countries";
  import { formatDateTime } from "../../lib/format";
  import { environmentNames, fullName } from "../../lib/names";
  import EventId from "./EventId.svelte";
  import { t } from "./messages";
  import { formFields, takesPatient } from "./operations";
  import type { Reader } from "./reader.svelte";
  import { getSubject } from "./subject";

  interface Props {
    operation: ProfileOperation;
    reader: Reader;
    reply: Presented;
  }

  let { operation, reader, reply }: Props = $props();

  const { patient, invented } = getSubject();
  /** Unset until the first print, because a long reply is slow to draw whole. */
  let printedAt = $state<string>();

  const marks = $derived(
    [desk.training && environmentNames.training, invented && t.invented]
      .filter(Boolean)
      .join(" · "),
  );
  const whose = $derived(
    patient.kind === "pesel"
      ? `PESEL ${patient.number}`
      : `${patient.number} (${countryName(patient.country)})`,
  );
  const heading = $derived([
    { term: t.patient, value: takesPatient(operation) ? whose : null },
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
    window.print();
  }
</script>

{#snippet whole({ fields, tables }: Presented)}
  <DescriptionList items={fields.map(([term, value]) => ({ term, value }))} />
  {#each tables as { title, columns, rows }, at (at)}
    <table>
      <caption>{title}: {t.entries(rows.length)}</caption>
      <thead>
        <tr>
          {#each columns as label, column (column)}<th>{label}</th>{/each}
        </tr>
      </thead>
      <tbody>
        {#each rows as row (row)}
          <tr>
            {#each { length: columns.length }, column (column)}<td>{row.cells[column]}</td>{/each}
          </tr>
          {#if row.more.tables.some((table) => table.rows.length > 0)}
            <tr><td class="nested" colspan={columns.length}>{@render whole(row.more)}</td></tr>
          {/if}
        {/each}
      </tbody>
    </table>
  {/each}
{/snippet}

{#if printedAt}
  <article class="sheet">
    {#if marks}<p class="mark">{marks}</p>{/if}
    <h2>{operation.title}</h2>
    <DescriptionList items={heading} />
    {#if reader.mayHaveMore}<p><strong>{t.printedInPart}</strong></p>{/if}
    {@render whole(reply)}
    <EventId event={reader.event} />
    {#if marks}<p class="mark">{marks}</p>{/if}
  </article>
{/if}

<style>
  .sheet {
    display: none;
    font-size: var(--text-xs);
  }
  .sheet > :global(*) {
    margin-bottom: var(--space-3);
  }
  .mark {
    padding: var(--space-1);
    border: 2px solid;
    font-weight: 700;
    text-align: center;
  }
  table {
    width: 100%;
    border-collapse: collapse;
  }
  caption {
    font-weight: 600;
  }
  caption,
  th,
  td {
    padding: 0.125rem var(--space-2) 0.125rem 0;
    text-align: start;
    vertical-align: top;
  }
  th,
  td {
    border-bottom: 1px solid var(--border-control);
    overflow-wrap: anywhere;
  }
  tr {
    break-inside: avoid;
  }
  .nested {
    padding: var(--space-1) 0 var(--space-2) var(--space-5);
  }
  @media print {
    .sheet {
      display: block;
    }
  }
</style>
