<script lang="ts">
  import Badge from "../../../components/Badge.svelte";
  import Table from "../../../components/Table.svelte";
  import type { JournalEntry, Role } from "../../../lib/bindings";
  import { formatDateTime } from "../../../lib/format";
  import { roleNames } from "../../../lib/names";
  import { actionNames } from "./actions";
  import { t, terms } from "./messages";
  import Result from "./Result.svelte";

  let { entries }: { entries: JournalEntry[] } = $props();

  function subjectOf({ action, subject }: JournalEntry): string {
    const isTerm = action === "change_settings" || action === "list_reports";
    return (isTerm ? terms[subject] : undefined) ?? subject;
  }

  /** In an emergency the reason is the user's own words, whatever they are. */
  function reasonOf({ reason, purpose }: JournalEntry): string {
    return reason === "settled" && purpose !== "BTG" ? t.settled : reason;
  }
</script>

<Table label={t.title}>
  <thead>
    <tr>
      <th class="number">{t.number}</th><th>{t.time}</th><th>{t.who}</th><th>{t.action}</th>
      <th>{t.patient}</th><th>{t.subject}</th><th>{t.result}</th>
    </tr>
  </thead>
  <tbody>
    {#each entries as entry (entry.number)}
      <tr>
        <td class="number muted">{entry.number}</td>
        <td class="time">{formatDateTime(entry.at)}</td>
        <td>
          {entry.login}
          {#if entry.role}<p class="muted small">{roleNames[entry.role as Role]}</p>{/if}
        </td>
        <td class="action">{actionNames[entry.action]}</td>
        <td class="whole" title={entry.patient}>{entry.patient.replace(/^[^:]*:/, "")}</td>
        <td class="subject">
          {subjectOf(entry)}
          {#if entry.purpose}
            <Badge tone={entry.purpose === "BTG" ? "warning" : "neutral"}>
              {terms[entry.purpose] ?? entry.purpose}
            </Badge>
          {/if}
          {#if entry.reason}<p>{reasonOf(entry)}</p>{/if}
        </td>
        <td class="whole">
          <Result result={entry.result} />
        </td>
      </tr>
    {/each}
  </tbody>
</Table>

<style>
  .whole,
  .time {
    white-space: nowrap;
  }
  .action {
    min-width: 11rem;
  }
  .subject {
    overflow-wrap: anywhere;
  }
  @media (max-width: 52rem) {
    td,
    p {
      font-size: var(--text-xs);
    }
    .time {
      white-space: normal;
    }
    .action,
    .subject {
      min-width: 5rem;
    }
  }
</style>
