<script lang="ts">
  import type { Snippet } from "svelte";
  import type { HTMLButtonAttributes } from "svelte/elements";
  import { ariaShortcut, clickOn } from "../lib/shortcut";
  import type { Icon } from "./icon";
  import Spinner from "./Spinner.svelte";

  interface Props extends Omit<HTMLButtonAttributes, "class"> {
    variant?: "primary" | "secondary" | "danger" | "quiet";
    small?: boolean;
    /** Ignores clicks but, unlike `disabled`, keeps the focus. */
    busy?: boolean;
    icon?: Icon;
    /** The name and tooltip of a button that shows only an icon. */
    label?: string;
    /** Such as "Ctrl+P": shown on the button, and presses it. */
    shortcut?: string;
    element?: HTMLButtonElement;
    children?: Snippet;
  }

  let {
    variant = "secondary",
    type = "button",
    small = false,
    busy = false,
    icon: Glyph,
    label,
    shortcut,
    element = $bindable(),
    onclick,
    children,
    ...rest
  }: Props = $props();
</script>

<button
  bind:this={element}
  {type}
  class={[variant, { small, square: !children }]}
  aria-label={label}
  title={label && shortcut ? `${label} (${shortcut})` : label}
  aria-disabled={busy || undefined}
  aria-busy={busy || undefined}
  aria-keyshortcuts={shortcut && ariaShortcut(shortcut)}
  onclick={(event) => {
    if (busy) {
      event.preventDefault();
    } else {
      onclick?.(event);
    }
  }}
  {@attach shortcut ? clickOn(shortcut) : undefined}
  {...rest}
>
  {#if busy}<Spinner />{:else if Glyph}<Glyph size={16} />{/if}
  {#if children}
    <span>{@render children()}</span>
    {#if shortcut}<kbd aria-hidden="true">{shortcut}</kbd>{/if}
  {/if}
</button>

<style>
  button {
    --height: var(--control-height);
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: var(--space-2);
    width: fit-content;
    max-width: 100%;
    min-height: var(--height);
    padding: 0 var(--space-3);
    border: 1px solid transparent;
    border-radius: var(--radius);
    background: none;
    font-weight: 500;
    line-height: 1.2;
    vertical-align: middle;
    cursor: pointer;
    transition: background-color 0.1s;
  }
  .small {
    --height: var(--control-height-small);
    gap: 0.375rem;
    padding-inline: var(--space-2);
  }
  .square {
    width: var(--height);
    padding: 0;
  }
  .primary,
  .danger {
    background: var(--accent);
    color: var(--on-accent);
    box-shadow: var(--shadow);
  }
  .danger {
    background: var(--danger);
  }
  .secondary {
    border-color: color-mix(in srgb, var(--border-control) 60%, transparent);
    background: var(--surface);
    box-shadow: var(--shadow);
  }
  .quiet {
    color: var(--accent);
  }
  .quiet.square {
    color: var(--text-muted);
  }
  .primary:enabled:hover {
    background: var(--accent-hover);
  }
  .danger:enabled:hover {
    background: var(--danger-hover);
  }
  :is(.secondary, .quiet):enabled:hover {
    background: var(--surface-hover);
  }
  button:disabled {
    box-shadow: none;
    opacity: 0.5;
    cursor: not-allowed;
  }
  button[aria-busy] {
    cursor: progress;
  }
</style>
