<!--
@component
Fetches or opens the documents asked for and shows one of them. It is made anew for each request.
-->
<script lang="ts">
  import { onMount } from "svelte";
  import ProblemNotice from "../../../components/ProblemNotice.svelte";
  import ProgressBar from "../../../components/ProgressBar.svelte";
  import { Task } from "../../../lib/backend";
  import { CODES } from "../../../lib/problem";
  import EmergencyBanner from "../EmergencyBanner.svelte";
  import type { Opening } from "../opening";
  import BatchList from "./BatchList.svelte";
  import { openDocuments, narrowedTo, type Item } from "./items";
  import { t } from "./messages";
  import Reader from "./Reader.svelte";
  import Toolbar from "./Toolbar.svelte";

  let { opening, onclose }: { opening: Opening; onclose: () => void } = $props();

  const task = new Task();
  let items = $state.raw<Item[]>([]);
  let chosen = $state(0);
  let frame: HTMLElement;

  const item = $derived(items[chosen]);
  const problem = $derived(
    task.problem ?? (item && "problem" in item.outcome ? item.outcome.problem : null),
  );

  onMount(load);

  async function load() {
    frame.focus();

    // Zoomed in, the page is still scrolled to where the list was.
    frame.scrollIntoView();
    items = (await task.run((name) => openDocuments(opening, name))) ?? [];

    const firstHeld = items.findIndex(({ outcome }) => "document" in outcome);
    chosen = Math.max(0, firstHeld);
  }

  async function retry() {
    if (!item) {
      return load();
    }

    frame.focus();

    const index = chosen;
    const [again] =
      (await task.run((name) => openDocuments(narrowedTo(opening, index), name))) ?? [];
    if (again) {
      items = items.with(index, again);
    }
  }

  function choose(index: number) {
    task.problem = null;
    chosen = index;
  }

  function onkeydown(event: KeyboardEvent) {
    if (event.key === "Escape" && !event.defaultPrevented) {
      onclose();
    }
  }
</script>

<div bind:this={frame} class="viewer" role="presentation" tabindex="-1" {onkeydown}>
  {#if opening.kind === "entries" && opening.access.purpose === "emergency"}
    <div class="banner"><EmergencyBanner reason={opening.access.reason} /></div>
  {/if}
  <div class="panes">
    {#if items.length > 1}<BatchList {items} {chosen} onchoose={choose} />{/if}
    <div class="shown">
      {#if item && "document" in item.outcome}
        {#key item}<Reader title={item.title} held={item.outcome} {onclose} />{/key}
      {:else}
        <Toolbar title={item?.title ?? t.document} {onclose} />
        <div class="state stack">
          {#if task.busy}
            <ProgressBar label={t.obtaining[opening.kind]} oncancel={onclose} />
          {:else if problem}
            <ProblemNotice {problem} onretry={problem.code === CODES.offline ? undefined : retry} />
          {/if}
        </div>
      {/if}
    </div>
  </div>
</div>

<style>
  .viewer,
  .panes,
  .shown {
    display: flex;
    flex: 1 0 auto;
    flex-direction: column;
    outline: none;
  }
  .panes {
    flex-direction: row;
  }
  .shown {
    flex: 1;
    min-width: 0;
  }
  .banner {
    padding: var(--space-2) var(--space-3);
    border-bottom: 1px solid var(--border);
  }
  .state {
    padding: var(--space-5);
  }
  @media (max-width: 62rem) {
    .panes {
      flex-direction: column;
    }
  }
</style>
