<script lang="ts">
  import Search from "@lucide/svelte/icons/search";
  import Button from "../../components/Button.svelte";
  import Checkbox from "../../components/Checkbox.svelte";
  import Form from "../../components/Form.svelte";
  import Select from "../../components/Select.svelte";
  import TextField from "../../components/TextField.svelte";
  import type { Task } from "../../lib/backend";
  import { t } from "./messages";
  import { SPAN_CHOICES, type Query } from "./query";

  interface Props {
    query: Query;
    task: Task;
    emergency: boolean;
    onsearch: () => Promise<void>;
  }

  let { query = $bindable(), task, emergency, onsearch }: Props = $props();

  const purposes = $derived(
    (["treatment", "continued_treatment"] as const).map((value) => ({
      value,
      label: t.purposes[value],
    })),
  );
  const spans = $derived(SPAN_CHOICES.map((value) => ({ value, label: t.periods[value] })));
</script>

<Form onsubmit={onsearch}>
  <div class="fields cluster screen-only">
    {#if !emergency}
      <div class="wide">
        <Select label={t.purpose} hideLabel options={purposes} bind:value={query.purpose} />
      </div>
    {/if}
    <div class="narrow">
      <Select label={t.period} hideLabel options={spans} bind:value={query.span} />
    </div>
    {#if query.span === "custom"}
      {#each ["from", "to"] as const as bound (bound)}
        <div class="narrow">
          <TextField
            label={t[bound]}
            hideLabel
            placeholder="{t[bound].split(' ')[0]} {t.dateExample}"
            error={task.errorIn(bound)}
            bind:value={query[bound]}
          />
        </div>
      {/each}
    {/if}
    <div class="history"><Checkbox label={t.history} bind:checked={query.history} /></div>
    <Button type="submit" icon={Search}>{t.search}</Button>
  </div>
</Form>

<style>
  .fields {
    align-items: flex-start;
  }
  .wide {
    width: 12.5rem;
  }
  .narrow {
    width: 10rem;
  }
  .history {
    display: flex;
    align-items: center;
    height: var(--control-height);
    padding-inline: var(--space-2);
  }
  @media (max-width: 52rem) {
    .wide,
    .narrow {
      flex: 1 1 9rem;
      width: auto;
      min-width: 0;
    }
    .history {
      padding-inline: 0;
    }
  }
</style>
