<!--
@component
One person's sitting. It is made anew for each person and post, so nothing of the last one stays.
-->
<script lang="ts">
  import Lock from "@lucide/svelte/icons/lock";
  import { onMount, tick, untrack } from "svelte";
  import Button from "../components/Button.svelte";
  import EmptyState from "../components/EmptyState.svelte";
  import Notice from "../components/Notice.svelte";
  import Page from "../components/Page.svelte";
  import { onHappened } from "../lib/backend";
  import type { SignedIn } from "../lib/bindings";
  import type { OpenDesk } from "../lib/desk.svelte";
  import { Navigation, provideNavigation } from "../lib/navigation.svelte";
  import { patient } from "../lib/patient.svelte";
  import { toasts } from "../lib/toasts.svelte";
  import { firstJobOf, JOBS, refusalOf, type ScreenJob } from "./jobs";
  import { t } from "./messages";
  import PatientBar from "./PatientBar.svelte";
  import Screen from "./Screen.svelte";
  import SideBar from "./SideBar.svelte";
  import TopBar from "./TopBar.svelte";

  let { open, user }: { open: OpenDesk; user: SignedIn } = $props();

  let job = $state(untrack(() => firstJobOf(user)));
  let column: HTMLElement;
  let main: HTMLElement;
  let patientBar = $state<{ focus: () => void }>();
  const navigation = provideNavigation(new Navigation(select));

  const refusal = $derived(refusalOf(user, job));
  const needsPatient = $derived(
    !refusal && JOBS.some((each) => each.id === job && each.needsPatient),
  );

  onMount(() => {
    focusWork();
    return () => {
      patient.clear();
      toasts.clear();
    };
  });

  onHappened((event) => {
    if (event.kind !== "report_saved" && event.kind !== "report_failed") {
      return;
    }

    const saved = event.kind === "report_saved";
    const action = {
      label: t.showReports,
      run: () => navigation.go({ job: "reports", tab: "orders" }),
    };

    toasts.show(saved ? t.reportSaved(event.name) : t.reportFailed(event.name), {
      tone: saved ? "success" : "danger",
      ...(job === "reports" ? {} : { action }),
    });
  });

  async function select(next: ScreenJob) {
    job = next;
    await tick();

    // Zoomed in, the column scrolls instead.
    column.scrollTop = 0;
    main.scrollTop = 0;
    focusWork();
  }

  function focusWork() {
    const focused = document.activeElement;

    // A field of the screen just hidden holds the focus for a moment longer.
    const inView = main.contains(focused) && focused?.getClientRects().length;

    if (patientBar && !patient.current) {
      patientBar.focus();
    } else if (!inView) {
      main.focus({ preventScroll: true });
    }
  }
</script>

<div class="shell">
  <div class="skip screen-only">
    <Button variant="primary" onclick={() => main.focus()}>{t.skipToContent}</Button>
  </div>
  <SideBar current={job} {user} onselect={select} />
  <div bind:this={column} class="column">
    <TopBar {open} {user} />
    {#if needsPatient}<PatientBar bind:this={patientBar} />{/if}
    <main bind:this={main} tabindex="-1" aria-label={t.jobs[job]}>
      {#if open.warnings.length > 0 && job !== "start"}
        <div class="banner stack tight screen-only">
          {#each open.warnings as { code, message, remedy }, index (index)}
            <Notice tone="warning"><strong>{message}</strong> {remedy} ({code})</Notice>
          {/each}
        </div>
      {/if}
      {#if refusal}
        <Page title={t.jobs[job]}>
          <EmptyState icon={Lock} title={t.unavailableTitle}>{refusal}</EmptyState>
        </Page>
      {/if}
      {#each JOBS as { id, load } (id)}<Screen {load} visible={id === job && !refusal} />{/each}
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
    scroll-padding-block: var(--space-2);
  }
  main {
    overflow: auto;
    outline: none;
  }
  .banner {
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
