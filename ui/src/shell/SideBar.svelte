<script lang="ts">
  import Lock from "@lucide/svelte/icons/lock";
  import type { SignedIn } from "../lib/bindings";
  import { clickOn } from "../lib/shortcut";
  import { JOBS, refusalOf, shortcutOf, type ScreenJob } from "./jobs";
  import Logo from "./Logo.svelte";
  import { t } from "./messages";

  let {
    current,
    user,
    onselect,
  }: { current: ScreenJob; user: SignedIn; onselect: (job: ScreenJob) => void } = $props();
</script>

<nav class="screen-only" aria-label={t.navigation}>
  <p class="brand"><Logo /><span class="wide">Okienko</span></p>
  <ul>
    {#each JOBS as { id, icon: Glyph } (id)}
      {@const shortcut = shortcutOf(id)}
      {@const refusal = refusalOf(user, id)}
      <li>
        <button
          type="button"
          data-job={id}
          aria-current={id === current ? "page" : undefined}
          aria-keyshortcuts={shortcut}
          title={refusal ? `${t.jobs[id]}: ${refusal}` : `${t.jobs[id]} (${shortcut})`}
          onclick={() => onselect(id)}
          {@attach clickOn(shortcut)}
        >
          <Glyph size={18} />
          <span class="name">{t.jobs[id]}</span>
          {#if id === "start"}
            {#await import("../screens/start/Count.svelte") then { default: Count }}
              <span class="count"><Count isStartShown={id === current} /></span>
            {/await}
          {/if}
          {#if refusal}<span class="lock" role="img" aria-label={t.unavailable}>
              <Lock size={12} />
            </span>{:else}<span class="keys wide" aria-hidden="true">
              {shortcut}
            </span>{/if}
        </button>
      </li>
    {/each}
  </ul>
  <p class="note muted wide">{t.independent}</p>
</nav>

<style>
  nav {
    display: flex;
    flex: none;
    flex-direction: column;
    width: 13rem;
    padding-inline: var(--space-2);
    overflow-y: auto;
    border-right: 1px solid var(--border);
    background: var(--surface-sunken);
  }
  .brand {
    display: flex;
    flex: none;
    align-items: center;
    gap: var(--space-2);
    height: var(--bar-height);
    padding-inline: 0.375rem;
    font-size: var(--text-lg);
    font-weight: 650;
    letter-spacing: -0.015em;
  }
  ul {
    --icon-stroke: 1.75;
    display: grid;
    gap: 2px;
    margin: var(--space-2) 0;
    padding: 0;
    list-style: none;
  }
  button {
    position: relative;
    display: flex;
    align-items: center;
    gap: 0.625rem;
    width: 100%;
    height: 2.25rem;
    padding: 0 0.5625rem;
    border: 1px solid transparent;
    border-radius: var(--radius);
    background: none;
    color: var(--text-muted);
    font-weight: 500;
    text-align: start;
    cursor: pointer;
  }
  button:hover {
    background: var(--surface-hover);
    color: var(--text);
  }
  button[aria-current] {
    border-color: var(--border);
    background: var(--surface);
    color: var(--accent);
    font-weight: 600;
    box-shadow: inset 3px 0 var(--accent);
  }
  .name {
    flex: 1;
  }
  .keys {
    color: var(--text-muted);
    font-size: 0.6875rem;
    font-weight: 400;
  }
  .lock {
    display: flex;
  }
  .note {
    margin-top: auto;
    padding: var(--space-3) 0.625rem;
    font-size: 0.6875rem;
  }
  @media (forced-colors: active) {
    button[aria-current] {
      border: 3px solid Highlight;
    }
  }
  @media (max-width: 62rem) {
    nav {
      width: calc(3.375rem + 1px);
    }
    .name {
      position: absolute;
      width: 1px;
      overflow: hidden;
      clip-path: inset(50%);
      white-space: nowrap;
    }
    .wide {
      display: none;
    }
    .count {
      position: absolute;
      top: -0.25rem;
      right: -0.25rem;
    }
    .lock {
      position: absolute;
      right: 0;
      bottom: 0;
    }
  }
</style>
