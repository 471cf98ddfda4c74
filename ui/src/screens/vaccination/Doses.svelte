<script lang="ts">
  import Card from "../../components/Card.svelte";
  import Loading from "../../components/Loading.svelte";
  import ProblemNotice from "../../components/ProblemNotice.svelte";
  import RadioGroup from "../../components/RadioGroup.svelte";
  import type { Task } from "../../lib/backend";
  import type { Immunization } from "../../lib/bindings";
  import { formatDate } from "../../lib/format";
  import { t } from "./messages";

  interface Props {
    search: Task;
    doses: Immunization[] | undefined;
    chosen: string | null;
    onchoose: (id: string) => void;
    onretry: () => void;
  }

  let { search, doses, chosen, onchoose, onretry }: Props = $props();

  function option({ id, date, vaccine, dose, doses_in_series }: Immunization) {
    const parts = [date ? formatDate(date) : t.noDate, dose && t.dose(dose, doses_in_series)];
    return { value: id, label: parts.filter(Boolean).join(" · "), hint: vaccine ?? undefined };
  }

  function choose(id: string | null) {
    if (id !== null) {
      onchoose(id);
    }
  }
</script>

<Card title={t.doses}>
  {#if search.busy}
    <Loading label={t.findingDoses} rows={2} />
  {:else if search.problem}
    <ProblemNotice problem={search.problem} {onretry} />
  {:else if !doses}
    <p class="muted">{t.noPatient}</p>
  {:else if doses.length === 0}
    <div role="status">
      <p>{t.noDoses}</p>
      <p class="muted small">{t.noDosesRemedy}</p>
    </div>
  {:else}
    <RadioGroup
      label={t.doses}
      hideLabel
      options={doses.map(option)}
      bind:value={() => chosen, choose}
    />
  {/if}
</Card>
