<script lang="ts">
  import Badge from "../../../components/Badge.svelte";
  import Button from "../../../components/Button.svelte";
  import Card from "../../../components/Card.svelte";
  import ConfirmDialog from "../../../components/ConfirmDialog.svelte";
  import Table from "../../../components/Table.svelte";
  import type { ProfileChoices, ProfileOperation, ProfileOverview } from "../../../lib/bindings";
  import { takesPatient } from "../../profile/operations";
  import { t } from "./messages";

  interface Props {
    overview: ProfileOverview;
    onchoose: (choices: ProfileChoices) => Promise<void>;
  }

  let { overview, onchoose }: Props = $props();

  let asking = $state.raw<ProfileOperation>();

  function toggle({ id, offered }: ProfileOperation) {
    const others = overview.choices.searches.filter((other) => other !== id);
    return onchoose({ ...overview.choices, searches: offered ? others : [...others, id] });
  }

  function toggleOrAsk(operation: ProfileOperation) {
    if (operation.offered) {
      void toggle(operation);
    } else {
      asking = operation;
    }
  }
</script>

<Card title={t.operations} description={t.operationsHint} flush>
  <Table label={t.operations}>
    <tbody>
      {#each overview.operations as operation, at (at)}
        {@const { id, title, offered, is_post } = operation}
        <tr>
          <th scope="row">{title} <code class="muted">{id}</code></th>
          <td>
            <Badge tone={offered ? "success" : "neutral"}>{offered ? t.on : t.off}</Badge>
            {#if !takesPatient(operation)}<Badge tone="warning">{t.withoutPatient}</Badge>{/if}
          </td>
          <td class="actions">
            {#if is_post}
              <Button small onclick={() => toggleOrAsk(operation)}>
                {offered ? t.disable : t.enable}<span class="visually-hidden">: {title}</span>
              </Button>
            {/if}
          </td>
        </tr>
      {/each}
    </tbody>
  </Table>
</Card>
{#if asking}
  {@const operation = asking}
  <ConfirmDialog
    bind:open={() => true, () => (asking = undefined)}
    title={t.isSearch(operation.title)}
    confirmLabel={t.confirmSearch}
    onconfirm={() => toggle(operation)}
  >
    {#if operation.description}<p>{operation.description}</p>{/if}
    <p>{t.isSearchHint}</p>
  </ConfirmDialog>
{/if}
