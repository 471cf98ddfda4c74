<script lang="ts">
  import CircleStop from "@lucide/svelte/icons/circle-stop";
  import RotateCw from "@lucide/svelte/icons/rotate-cw";
  import Button from "../../components/Button.svelte";
  import Card from "../../components/Card.svelte";
  import EmptyState from "../../components/EmptyState.svelte";
  import Notice from "../../components/Notice.svelte";
  import ProblemNotice from "../../components/ProblemNotice.svelte";
  import type { Problem } from "../../lib/bindings";
  import { CODES } from "../../lib/problem";
  import EventId from "./EventId.svelte";
  import { t } from "./messages";

  /** The core ends a failure's detail with the event's id. */
  const EVENT = /\s*uuidZdarzeniaInicjujacego: (\S+)$/;

  /** Null where the user stopped the read. */
  let { problem, onretry }: { problem: Problem | null; onretry: () => unknown } = $props();

  const event = $derived(EVENT.exec(problem?.detail ?? "")?.[1]);
  const detail = $derived(problem?.detail?.replace(EVENT, "") ?? null);
</script>

{#snippet retry()}
  <Button small icon={RotateCw} onclick={onretry}>{t.retry}</Button>
{/snippet}

{#if !problem}
  <EmptyState icon={CircleStop} title={t.stopped} actions={retry} />
{:else if problem.code === CODES.profileRefused}
  <Notice tone="warning" title={problem.message} actions={retry}>
    {t.refusedHint}
    <p class="muted small">{problem.code}{detail ? `: ${detail}` : ""}</p>
  </Notice>
  <div class="ways columns">
    {#each t.ways as { title, how } (title)}
      <Card {title}><p>{how}</p></Card>
    {/each}
  </div>
{:else}
  <ProblemNotice problem={{ ...problem, detail }} {onretry} />
{/if}
{#if event}<EventId {event} />{/if}

<style>
  .ways {
    align-items: stretch;
  }
</style>
