<!--
@component
What is already known of the document: a line or two for each part, which opens for editing.
-->
<script lang="ts">
  import ChevronUp from "@lucide/svelte/icons/chevron-up";
  import Pencil from "@lucide/svelte/icons/pencil";
  import Button from "../../../components/Button.svelte";
  import Card from "../../../components/Card.svelte";
  import type { RecordsOffice } from "../../../lib/bindings";
  import type { Draft } from "./draft.svelte";
  import { GROUP_NAMES, GROUPS, WIDE, type FieldName } from "./fields";
  import { t } from "./messages";
  import MetadataField from "./MetadataField.svelte";
  import { summaryOf } from "./wording";

  interface Props {
    draft: Draft;
    office: RecordsOffice;
    errorIn: (field: FieldName) => string | undefined;
  }

  let { draft, office, errorIn }: Props = $props();
  const id = $props.id();
</script>

<Card title={t.metadata} description={draft.file?.name ?? t.paper} flush>
  {#each GROUP_NAMES as group (group)}
    {@const open = draft.open[group] ?? false}
    {@const { main, lesser } = summaryOf(group, draft.form, office)}
    <div class="group" role="group" aria-labelledby="{id}-{group}">
      <h3 id="{id}-{group}" class:muted={!open}>{t.groups[group]}</h3>
      <div class="summary">
        {#if !open}
          <p>{main}</p>
          <p class="muted small">{lesser}</p>
        {/if}
      </div>
      <Button
        variant="quiet"
        small
        icon={open ? ChevronUp : Pencil}
        aria-label="{open ? t.fold : t.edit}: {t.groups[group]}"
        aria-expanded={open}
        onclick={() => draft.toggle(group)}
      >
        {open ? t.fold : t.edit}
      </Button>
      {#if open}
        <div class="fields">
          {#each GROUPS[group] as name (name)}
            <div class:wide={WIDE.includes(name)}>
              <MetadataField {name} {draft} {office} error={errorIn(name)} />
            </div>
          {/each}
        </div>
      {/if}
    </div>
  {/each}
</Card>

<style>
  .group {
    display: grid;
    grid-template-columns: 8rem minmax(0, 1fr) auto;
    align-items: start;
    gap: var(--space-2) var(--space-3);
    padding: var(--space-3) var(--space-4);
  }
  .group + .group {
    border-top: 1px solid var(--border);
  }
  .group > :global(button) {
    margin-block: calc(-1 * var(--space-1));
  }
  h3 {
    line-height: inherit;
    font-size: var(--text-md);
  }
  h3.muted {
    font-weight: 400;
  }
  .summary {
    overflow-wrap: anywhere;
  }
  .summary p:first-child {
    font-weight: 500;
  }
  .fields {
    display: grid;
    grid-column: 1 / -1;
    grid-template-columns: repeat(auto-fill, minmax(min(12.5rem, 100%), 1fr));
    gap: var(--space-3);
  }
  .wide {
    grid-column: 1 / -1;
  }
</style>
