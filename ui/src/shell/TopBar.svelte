<script lang="ts">
  import CircleCheck from "@lucide/svelte/icons/circle-check";
  import CircleDashed from "@lucide/svelte/icons/circle-dashed";
  import CircleX from "@lucide/svelte/icons/circle-x";
  import Lock from "@lucide/svelte/icons/lock";
  import Badge from "../components/Badge.svelte";
  import Button from "../components/Button.svelte";
  import type { SignedIn } from "../lib/bindings";
  import { desk, type OpenDesk } from "../lib/desk.svelte";
  import { ariaShortcut, isShortcut } from "../lib/shortcut";
  import Account from "./Account.svelte";
  import EnvironmentBadge from "./EnvironmentBadge.svelte";
  import { t } from "./messages";
  import PreferenceButtons from "./PreferenceButtons.svelte";

  const LOCK = "Ctrl+L";
  const P1_LOOKS = {
    unknown: { tone: "neutral", icon: CircleDashed },
    ok: { tone: "success", icon: CircleCheck },
    down: { tone: "danger", icon: CircleX },
  } as const;

  let { open, user }: { open: OpenDesk; user: SignedIn } = $props();

  // Not the button's own shortcut, because locking must work over an open dialog too.
  function onkeydown(event: KeyboardEvent) {
    if (event.repeat || !isShortcut(event, LOCK)) {
      return;
    }

    event.preventDefault();
    void desk.lock();
  }
</script>

<svelte:window {onkeydown} />

<header class="screen-only" class:training={open.environment === "training"}>
  <div class="place">
    <strong class="truncate" title={open.clinic}>{open.clinic}</strong>
    <EnvironmentBadge environment={open.environment} />
    <span class="p1" role="status"><Badge {...P1_LOOKS[open.p1]}>{t.p1[open.p1]}</Badge></span>
  </div>
  <div class="user">
    <Account {user} />
    <PreferenceButtons />
    <Button small icon={Lock} aria-keyshortcuts={ariaShortcut(LOCK)} onclick={() => desk.lock()}>
      {t.lock} <kbd aria-hidden="true">{LOCK}</kbd>
    </Button>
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
  kbd {
    margin-left: var(--space-1);
  }
  @media (max-width: 52rem) {
    header {
      flex-direction: column;
      align-items: stretch;
      padding-top: var(--space-2);
    }
    kbd {
      display: none;
    }
  }
</style>
