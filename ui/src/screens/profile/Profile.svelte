<script lang="ts">
  import BookUser from "@lucide/svelte/icons/book-user";
  import UserRoundSearch from "@lucide/svelte/icons/user-round-search";
  import { untrack } from "svelte";
  import Button from "../../components/Button.svelte";
  import EmptyState from "../../components/EmptyState.svelte";
  import Loading from "../../components/Loading.svelte";
  import Page from "../../components/Page.svelte";
  import ProblemNotice from "../../components/ProblemNotice.svelte";
  import { commands, desk, screenVisibility, Task } from "../../lib/backend";
  import type { ProfileOverview } from "../../lib/bindings";
  import { navigation } from "../../lib/navigation.svelte";
  import { patient } from "../../lib/patient.svelte";
  import { t } from "./messages";
  import PatientProfile from "./PatientProfile.svelte";
  import SampleMark from "./SampleMark.svelte";
  import WhereToGet from "./WhereToGet.svelte";

  const task = new Task();
  const screens = navigation();
  const isVisible = screenVisibility();
  /** Null where nothing has been imported. */
  let overview = $state.raw<ProfileOverview | null>();

  const mayImport = $derived(desk.user?.jobs.includes("administration"));
  const operations = $derived(overview?.operations.filter(({ offered }) => offered) ?? []);

  // The administrator may have changed the description since the screen was last in front.
  $effect(() => {
    if (isVisible()) {
      void untrack(load);
    }
  });

  async function load() {
    const loaded = await task.run(commands.profileOverview);
    if (loaded !== undefined && JSON.stringify(loaded) !== JSON.stringify(overview)) {
      overview = loaded;
    }
  }
</script>

{#if overview && operations.length > 0 && patient.current}
  {#key overview}
    {#key patient.generation}
      <PatientProfile patient={patient.current} {operations} invented={overview.invented} />
    {/key}
  {/key}
{:else}
  <Page title={t.title}>
    {#snippet actions()}
      {#if overview?.invented}<SampleMark />{/if}
    {/snippet}
    {#if task.problem}
      <ProblemNotice problem={task.problem} onretry={load} />
    {:else if overview === undefined}
      <Loading rows={4} />
    {:else if overview === null}
      <EmptyState icon={BookUser} title={t.notImported}>
        <div class="stack tight">
          <WhereToGet />
          <p>{mayImport ? t.importYourself : t.askToImport}</p>
          {#if mayImport}
            <div>
              <Button onclick={() => screens.go({ job: "administration", tab: "profile" })}>
                {t.toImport}
              </Button>
            </div>
          {/if}
        </div>
      </EmptyState>
    {:else if operations.length === 0}
      <EmptyState icon={BookUser} title={t.nothingOffered}>{t.nothingOfferedHint}</EmptyState>
    {:else}
      <EmptyState icon={UserRoundSearch} title={t.noPatient}>{t.noPatientHint}</EmptyState>
    {/if}
  </Page>
{/if}
