<script lang="ts">
  import { onMount } from "svelte";
  import Loading from "../../../components/Loading.svelte";
  import Notice from "../../../components/Notice.svelte";
  import ProblemNotice from "../../../components/ProblemNotice.svelte";
  import { commands, onHappened } from "../../../lib/backend";
  import { CODES } from "../../../lib/problem";
  import { Remote } from "../../../lib/remote.svelte";
  import Job from "./Job.svelte";
  import { t } from "./messages";

  /** `only` follows the job just started from a selection, whose documents' titles are known. */
  let { only }: { only?: { job: number; titles: ReadonlyMap<string, string> } } = $props();

  const jobs = new Remote(commands.bulkJobs);
  const shown = $derived(jobs.value?.filter(({ id }) => !only || id === only.job));
  const oneByOne = $derived(shown?.[0]?.notices.find(({ code }) => code === CODES.throughUpdates));

  onMount(jobs.load);

  onHappened((event) => {
    if (event.kind === "bulk_changed") {
      void jobs.load();
    }
  });
</script>

{#if jobs.problem}<ProblemNotice problem={jobs.problem} onretry={jobs.load} />{/if}
{#if shown}
  {#each shown as job (job.id)}
    <Job {job} titles={only?.titles} />
  {:else}
    {#if !only}<p class="muted small">{t.noJobs}</p>{/if}
  {/each}
  {#if oneByOne}<Notice>{oneByOne.message} {oneByOne.remedy} ({oneByOne.code})</Notice>{/if}
{:else if !jobs.problem}
  <Loading />
{/if}
