<script lang="ts">
  import SearchX from "@lucide/svelte/icons/search-x";
  import Badge from "../../../components/Badge.svelte";
  import Button from "../../../components/Button.svelte";
  import Card from "../../../components/Card.svelte";
  import EmptyState from "../../../components/EmptyState.svelte";
  import TextField from "../../../components/TextField.svelte";
  import type { Report } from "../../../lib/bindings";
  import { matches } from "../../../lib/search";
  import { t } from "../messages";
  import type { ReportsModel } from "../model.svelte";
  import PersonalDataBadge from "../PersonalDataBadge.svelte";
  import ReportIcon from "./ReportIcon.svelte";

  interface Props {
    model: ReportsModel;
    reports: Report[];
    onchoose: (report: Report) => void;
  }

  let { model, reports, onchoose }: Props = $props();

  const found = $derived(
    reports.filter(({ name, code, description, category, group }) =>
      matches([name, code, description, category, group].join(" "), model.search),
    ),
  );
  const groups = $derived.by(() => {
    const favourites = found.filter(({ code }) => model.habits.value?.favourites.includes(code));
    const listed = [...new Set(found.map(heading))].map((title) => ({
      title,
      members: found.filter((report) => heading(report) === title),
    }));

    return favourites.length ? [{ title: t.favourites, members: favourites }, ...listed] : listed;
  });

  function heading({ category, group }: Report): string {
    return [...new Set([category, group])].filter(Boolean).join(" › ") || t.otherReports;
  }
</script>

<Card flush>
  <div class="search">
    <TextField
      type="search"
      label={t.search}
      placeholder={t.search}
      hideLabel
      bind:value={() => model.search, (search) => (model.search = search)}
    />
  </div>
  <div class="groups">
    {#each groups as { title, members }, index (index)}
      <h2>{title}</h2>
      <ul>
        {#each members as report (report)}
          <li>
            <button
              type="button"
              class:muted={!report.active}
              aria-current={report === model.chosen}
              onclick={() => onchoose(report)}
            >
              <ReportIcon markup={report.icon} />
              <span class="name">{report.name}</span>
              {#if !report.active}
                <Badge>{t.inactive}</Badge>
              {:else if report.personal_data}
                <PersonalDataBadge />
              {/if}
            </button>
          </li>
        {/each}
      </ul>
    {:else}
      <EmptyState title={t.noMatch} icon={SearchX}>
        {#snippet actions()}
          <Button small onclick={() => (model.search = "")}>{t.clearSearch}</Button>
        {/snippet}
      </EmptyState>
    {/each}
  </div>
</Card>

<style>
  .search {
    padding: var(--space-2) var(--space-3);
    border-bottom: 1px solid var(--border);
  }
  /* A long catalogue scrolls here, so that the form stays in view. */
  .groups {
    flex: 1;
    min-height: 14rem;
    padding-bottom: var(--space-2);
    overflow: auto;
    contain: size;
  }
  h2 {
    padding: var(--space-3) var(--space-4) var(--space-1);
    color: var(--text-muted);
    font-size: var(--text-xs);
  }
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }
  button {
    display: flex;
    align-items: center;
    gap: var(--space-3);
    width: 100%;
    padding: 0.375rem var(--space-3) 0.375rem calc(var(--space-4) - 3px);
    border: 0;
    border-left: 3px solid transparent;
    outline-offset: -2px;
    background: none;
    text-align: start;
    cursor: pointer;
  }
  button:hover {
    background: var(--canvas);
  }
  button[aria-current="true"] {
    border-color: var(--accent);
    background: var(--accent-soft);
  }
  .name {
    flex: 1;
    overflow-wrap: anywhere;
  }
</style>
