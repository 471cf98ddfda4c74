<script lang="ts">
  import Search from "@lucide/svelte/icons/search";
  import Button from "../../components/Button.svelte";
  import Form from "../../components/Form.svelte";
  import type { Task } from "../../lib/backend";
  import type { ProfileField } from "../../lib/bindings";
  import Criterion from "./Criterion.svelte";
  import { t } from "./messages";
  import type { Values } from "./operations";

  const FEW = 4;

  interface Props {
    fields: ProfileField[];
    values: Values;
    task: Task;
    onsubmit: () => Promise<void>;
  }

  let { fields, values = $bindable(), task, onsubmit }: Props = $props();

  let showsAll = $state(false);

  // A field that narrows the list, or stops it from being read, is never out of sight.
  const shown = $derived(
    fields.filter(
      ({ name, required }, at) => showsAll || at < FEW || required || values[name]?.length,
    ),
  );
</script>

<Form {onsubmit}>
  <div class="fields cluster">
    {#each shown as field (field.name)}
      <div class="criterion" class:wide={field.many}>
        <Criterion
          {field}
          values={values[field.name] ?? []}
          error={task.errorIn("parameter", field.name)}
          onchange={(next: string[]) => {
            values[field.name] = next;
            if (fields.indexOf(field) >= FEW) {
              showsAll = true;
            }
          }}
        />
      </div>
    {/each}
    <div class="buttons cluster">
      <Button type="submit" icon={Search}>{t.show}</Button>
      {#if shown.length < fields.length}
        <Button variant="quiet" onclick={() => (showsAll = true)}>{t.moreCriteria}</Button>
      {/if}
    </div>
  </div>
</Form>

<style>
  .fields {
    align-items: flex-start;
    gap: var(--space-2) var(--space-3);
  }
  .criterion {
    width: 13.5rem;
  }
  .wide {
    width: auto;
    min-width: 13.5rem;
  }
  /* Level with the controls, below their labels. */
  .buttons {
    margin-top: calc(1lh + var(--space-1));
  }
</style>
