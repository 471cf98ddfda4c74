<script lang="ts">
  import Button from "../../../components/Button.svelte";
  import { describedBy } from "../../../components/field";
  import FieldNotes from "../../../components/FieldNotes.svelte";
  import { t } from "../messages";
  import { offeredValues, type ParameterProps } from "./field";

  const FEW = 5;

  let { parameter, values, error, onchange }: ParameterProps = $props();
  const id = $props.id();

  const offered = $derived(offeredValues(parameter));
  const hint = $derived(parameter.description ?? undefined);
  const hasAll = $derived(offered.every((value) => values.includes(value)));

  function toggle(toggled: string) {
    onchange(offered.filter((value) => values.includes(value) !== (value === toggled)));
  }
</script>

<fieldset {...describedBy(id, hint, error)}>
  <legend>
    {parameter.name}
    {#if !parameter.required}<span class="muted">{t.optional}</span>{/if}
  </legend>
  <div class="choices">
    {#each offered as value (value)}
      <label class="choice">
        <input
          type="checkbox"
          checked={values.includes(value)}
          onchange={() => {
            toggle(value);
          }}
        />
        <span>{value}</span>
      </label>
    {/each}
  </div>
  {#if offered.length > FEW}
    <Button
      variant="quiet"
      small
      onclick={() => {
        onchange(hasAll ? [] : offered);
      }}
    >
      {hasAll ? t.selectNone : t.selectAll}
    </Button>
  {/if}
  <FieldNotes {id} {hint} {error} />
</fieldset>

<style>
  fieldset {
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }
  legend {
    margin-bottom: var(--space-1);
    padding: 0;
    font-weight: 500;
  }
  legend span {
    font-weight: 400;
  }
  /* The padding leaves room for a focus ring inside the scrolling box. */
  .choices {
    display: flex;
    flex-wrap: wrap;
    gap: 0 var(--space-4);
    max-height: 11rem;
    margin-inline: calc(-1 * var(--space-1));
    padding: var(--space-1);
    overflow: auto;
  }
</style>
