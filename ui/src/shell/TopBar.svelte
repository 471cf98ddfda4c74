<script lang="ts">
  import CircleCheck from "@lucide/svelte/icons/circle-check";
  import CircleDashed from "@lucide/svelte/icons/circle-dashed";
  import CircleX from "@lucide/svelte/icons/circle-x";
  import Lock from "@lucide/svelte/icons/lock";
  import Badge from "../components/Badge.svelte";
  import Button from "../components/Button.svelte";
  import { roleNames } from "../lib/names";
  import { ariaShortcut, isShortcut } from "../lib/shortcut";
  import EnvironmentBadge from "./EnvironmentBadge.svelte";
  import { t } from "./messages";
  import PreferenceButtons from "./PreferenceButtons.svelte";
  import type { Status } from "./status";

  const LOCK = "Ctrl+L";
  const P1_LOOKS = {
    unknown: { tone: "neutral", icon: CircleDashed },
    ok: { tone: "success", icon: CircleCheck },
    down: { tone: "danger", icon: CircleX },
  } as const;

  let { status, onlock }: { status: Status; onlock?: () => void } = $props();

  // Not the button's own shortcut, because locking must work over an open dialog too.
  function onkeydown(event: KeyboardEvent) {
    if (!onlock || event.repeat || !isShortcut(event, LOCK)) return;
    event.preventDefault();
    onlock();
  }
</script>

<svelte:window {onkeydown} />

<header class="screen-only" class:training={status.environment === "training"}>
  <div class="place">
    <strong class="truncate" title={status.clinic}>{status.clinic}</strong>
    <EnvironmentBadge environment={status.environment} />
    <span class="p1" role="status"><Badge {...P1_LOOKS[status.p1]}>{t.p1[status.p1]}</Badge></span>
  </div>
  <div class="user">
    {#if status.person}
      {@const { name, role, workplace } = status.person}
      {@const post = [roleNames[role], workplace].filter(Boolean).join(" · ")}
      <p class="person" title="{name} · {post}">
        <span class="name truncate">{name}</span>
        <span class="post muted truncate">{post}</span>
      </p>
    {/if}
    <PreferenceButtons />
    {#if onlock}
      <Button small icon={Lock} aria-keyshortcuts={ariaShortcut(LOCK)} onclick={() => onlock()}>
        {t.lock} <kbd aria-hidden="true">{LOCK}</kbd>
      </Button>
    {/if}
  </div>
</header>

<style>
  header {
    display: flex;
    flex: none;
    align-items: center;
    gap: var(--space-1) var(--space-4);
    min-height: var(--bar-height);
    padding: 0.375rem var(--gutter, var(--space-5));
    border-bottom: 1px solid var(--border);
    background: var(--surface);
  }
  .training {
    box-shadow: inset 0 3px var(--training);
  }
  .place,
  .user {
    display: flex;
    align-items: center;
    gap: var(--space-3);
    min-width: 0;
  }
  .place {
    flex: 1 1 auto;
  }
  .p1 {
    display: flex;
    margin-left: auto;
  }
  .person {
    display: grid;
    max-width: 20rem;
    margin-right: auto;
    padding-left: var(--space-4);
    border-left: 1px solid var(--border);
    line-height: 1.3;
  }
  .name {
    font-size: var(--text-sm);
    font-weight: 550;
  }
  .post {
    font-size: var(--text-xs);
  }
  kbd {
    margin-left: var(--space-1);
  }
  @media (max-width: 52rem) {
    header {
      flex-direction: column;
      align-items: stretch;
      padding-top: var(--space-2);
    }
    .person {
      display: flex;
      align-items: baseline;
      gap: var(--space-2);
      min-width: 0;
      max-width: none;
      padding: 0;
      border: 0;
    }
    .name {
      flex: none;
      max-width: 100%;
    }
    kbd {
      display: none;
    }
  }
</style>
