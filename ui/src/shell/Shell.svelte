<script lang="ts">
  import Lock from "@lucide/svelte/icons/lock";
  import { onMount, tick, type Snippet } from "svelte";
  import Button from "../components/Button.svelte";
  import EmptyState from "../components/EmptyState.svelte";
  import Page from "../components/Page.svelte";
  import { patient } from "../lib/patient.svelte";
  import { toasts } from "../lib/toasts.svelte";
  import { JOBS, type Job, type Refusals } from "./jobs";
  import { t } from "./messages";
  import PatientBar from "./PatientBar.svelte";
  import SideBar from "./SideBar.svelte";
  import type { Status } from "./status";
  import TopBar from "./TopBar.svelte";

  interface Props {
    job: Job;
    status: Status;
    refusals?: Refusals;
    onlock: () => void;
    /** Stays above every screen, for a warning such as an expiring certificate. */
    banner?: Snippet;
    /** The current job's screen. */
    children: Snippet;
  }

  let { job = $bindable(), status, refusals = {}, onlock, banner, children }: Props = $props();

  let main: HTMLElement;
  let patientBar = $state<{ focus: () => void }>();

  const refusal = $derived(refusals[job]);
  const needsPatient = $derived(
    !refusal && JOBS.some((each) => each.id === job && each.needsPatient),
  );

  onMount(() => {
    focusWork();
    return forgetPatient;
  });

  async function select(next: Job) {
    job = next;
    await tick();
    main.scrollTop = 0;
    focusWork();
  }

  function focusWork() {
    if (patientBar && !patient.current) patientBar.focus();
    else if (!main.contains(document.activeElement)) main.focus({ preventScroll: true });
  }

  function forgetPatient() {
    patient.clear();
    toasts.clear();
  }

  function lock() {
    forgetPatient();
    onlock();
  }
</script>

<div class="shell">
  <div class="skip screen-only">
    <Button variant="primary" onclick={() => main.focus()}>{t.skipToContent}</Button>
  </div>
  <SideBar current={job} {refusals} onselect={select} />
  <div class="column">
    <TopBar {status} onlock={lock} />
    {#if needsPatient}<PatientBar bind:this={patientBar} />{/if}
    <main bind:this={main} tabindex="-1" aria-label={t.jobs[job]}>
      {#if banner}<div class="banner stack tight screen-only">{@render banner()}</div>{/if}
      {#if refusal}
        <Page title={t.jobs[job]}>
          <EmptyState icon={Lock} title={t.unavailableTitle}>{refusal}</EmptyState>
        </Page>
      {:else}
        {@render children()}
      {/if}
    </main>
  </div>
</div>

<style>
  .shell {
    --gutter: var(--space-5);
    display: flex;
    height: 100%;
  }
  .skip {
    position: fixed;
    top: var(--space-2);
    left: var(--space-2);
    z-index: 10;
  }
  .skip:not(:focus-within) {
    transform: translateY(-200%);
  }
  .column,
  main {
    position: relative;
    display: flex;
    flex: 1;
    flex-direction: column;
    min-width: 0;
  }
  main {
    overflow: auto;
    outline: none;
  }
  .banner:has(:global(*)) {
    padding: var(--space-4) var(--gutter) 0;
  }
  @media (max-width: 62rem) {
    .shell {
      --gutter: var(--space-4);
    }
  }
  /* Zoomed in, fixed bars would leave no room, so they scroll away with the screen. */
  @media (max-height: 32rem) {
    .column {
      overflow: auto;
    }
    main {
      flex: 1 0 auto;
      overflow: visible;
    }
  }
  @media print {
    .shell,
    .column,
    main {
      display: block;
      height: auto;
      overflow: visible;
    }
  }
</style>
