<script lang="ts">
  import Segmented from "../../../components/Segmented.svelte";
  import TextField from "../../../components/TextField.svelte";
  import type { OrderRequest, Problem, Report } from "../../../lib/bindings";
  import { t } from "../messages";
  import { likelyPeriod, relativePeriod } from "../request";
  import { errorFor, parameterError } from "../wording";
  import ParameterField from "./ParameterField.svelte";
  import PeriodField from "./PeriodField.svelte";

  interface Props {
    report: Report;
    request: OrderRequest;
    problem: Problem | null;
    /** Offers periods that move on with the calendar. */
    monthly?: boolean;
    onchange: (request: OrderRequest) => void;
  }

  let { report, request, problem, monthly = false, onchange }: Props = $props();

  function setFormat(format: string) {
    onchange({ ...request, format });
  }
</script>

<div class="fields">
  {#each report.parameters as parameter (parameter)}
    {@const values = request.values[parameter.code] ?? []}
    {@const isPeriod = monthly && (likelyPeriod(parameter) ?? relativePeriod(values[0]))}
    {@const Field = isPeriod ? PeriodField : ParameterField}
    <div class="parameter" class:wide={parameter.kind === "info"}>
      <Field
        {parameter}
        {values}
        error={parameterError(problem, parameter)}
        onchange={(changed: string[]) => {
          onchange({ ...request, values: { ...request.values, [parameter.code]: changed } });
        }}
      />
    </div>
  {/each}
  {#if report.formats.length > 0}
    <Segmented
      label={t.format}
      options={[...new Set(report.formats)].map((format) => ({ value: format, label: format }))}
      error={errorFor(problem, "format")}
      bind:value={() => request.format, setFormat}
    />
  {:else}
    <TextField
      label={t.format}
      width="short"
      error={errorFor(problem, "format")}
      bind:value={() => request.format, setFormat}
    />
  {/if}
</div>

<style>
  .fields {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(16rem, 100%), 1fr));
    align-items: start;
    gap: var(--space-3) var(--space-5);
  }
  .parameter {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--space-2);
  }
  .wide {
    grid-column: 1 / -1;
  }
</style>
