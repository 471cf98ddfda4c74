<!--
@component
Finds words in a document. Matches are painted as highlights, which leave its elements untouched.
-->
<script lang="ts">
  import ChevronDown from "@lucide/svelte/icons/chevron-down";
  import ChevronUp from "@lucide/svelte/icons/chevron-up";
  import Button from "../../../../components/Button.svelte";
  import TextField from "../../../../components/TextField.svelte";
  import { screenVisibility } from "../../../../lib/backend";
  import { formatCount } from "../../../../lib/format";
  import { isShortcut } from "../../../../lib/shortcut";
  import { t } from "../messages";
  import { matchesIn, MOST_MATCHES, placesOf, reveal, type Match } from "./matches";
  import { patternOf } from "./ranges";

  let { within }: { within: HTMLElement } = $props();

  const isVisible = screenVisibility();
  let query = $state("");
  let field = $state<HTMLInputElement>();
  let found = $state.raw<{ matches: Match[]; pattern: RegExp }>();
  let at = $state(0);
  /** The current match is still to be scrolled to, once its page is drawn. */
  let needsScroll = false;

  const count = $derived(found?.matches.length ?? 0);
  const total = $derived(formatCount(count) + (count === MOST_MATCHES ? "+" : ""));

  $effect(() => {
    const pattern = patternOf(query);
    found = undefined;

    if (!pattern) {
      return;
    }

    let isCurrent = true;
    const search = async () => {
      const matches = await matchesIn(within, pattern);
      if (isCurrent) {
        found = { matches, pattern };
      }
    };

    void search().then(() => {
      if (isCurrent) {
        go(0);
      }
    });

    // Attachments arrive late, and a PDF's pages come and go.
    const changes = new MutationObserver(() => void search());
    changes.observe(within, { childList: true, subtree: true });

    return () => {
      isCurrent = false;
      changes.disconnect();
    };
  });

  $effect(() => {
    if (!found) {
      return;
    }

    const places = placesOf(found.matches, found.pattern);
    const current = places[at];
    const others = places.filter(
      (place): place is Range => place !== undefined && place !== current,
    );

    CSS.highlights.set("found", new Highlight(...others));

    if (current) {
      CSS.highlights.set("current", new Highlight(current));
    }

    if (current && needsScroll) {
      reveal(current);
      needsScroll = false;
    }

    return () => {
      // WebKit does not repaint a highlight that is only taken off the register.
      for (const highlight of CSS.highlights.values()) {
        highlight.clear();
      }

      CSS.highlights.clear();
    };
  });

  function go(index: number) {
    if (!found || count === 0) {
      return;
    }

    at = (index + count) % count;
    needsScroll = true;

    // Also when there is one match, and the user has scrolled away from it.
    found = { ...found };

    const match = found.matches[at];
    if (match && "pdf" in match && !match.pdf.page(match.page)) {
      match.pdf.showPage(match.page);
    }
  }

  function onkeydown(event: KeyboardEvent) {
    if (!isVisible()) {
      return;
    }

    const isEnter = event.key === "Enter" && event.target === field;

    if (isShortcut(event, "Ctrl+F")) {
      field?.focus();
      field?.select();
    } else if (isEnter || event.key === "F3") {
      go(at + (event.shiftKey ? -1 : 1));
    }
  }

  function leave(event: KeyboardEvent) {
    if (event.key !== "Escape" || !query) {
      return;
    }

    event.preventDefault();
    query = "";
  }
</script>

<svelte:window {onkeydown} />

<div class="find" role="search">
  <div class="field">
    <TextField
      label={t.find}
      hideLabel
      placeholder={t.find}
      aria-keyshortcuts="Control+F"
      onkeydown={leave}
      bind:value={query}
      bind:element={field}
    />
    <span class="muted small digits" role="status">
      {#if found}{count > 0 ? t.found(at + 1, total) : t.notFound}{/if}
    </span>
  </div>
  <Button
    variant="quiet"
    small
    icon={ChevronUp}
    label={t.previous}
    disabled={count === 0}
    onclick={() => go(at - 1)}
  />
  <Button
    variant="quiet"
    small
    icon={ChevronDown}
    label={t.next}
    disabled={count === 0}
    onclick={() => go(at + 1)}
  />
</div>

<style>
  .find {
    display: flex;
    align-items: center;
  }
  .field {
    position: relative;
    width: 15rem;
    margin-right: var(--space-1);
  }
  .field :global(input) {
    padding-right: 4.5rem;
  }
  span {
    position: absolute;
    inset: 0 var(--space-2) 0 auto;
    display: flex;
    align-items: center;
    pointer-events: none;
  }
  /* Translucent, because in a PDF the letters lie beneath. */
  :global(::highlight(found)) {
    background-color: #ffd23f66;
  }
  :global(::highlight(current)) {
    background-color: #ff7a0099;
  }
</style>
