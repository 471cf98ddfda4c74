<!--
@component
Draws only the rows in view. It is a table when it has a `header`, a list box when it has
`onactivate`, and otherwise a plain list. It takes the height left in its flex column.
-->
<script lang="ts">
  import { untrack, type Snippet } from "svelte";
  import { mostDrawn, rowWindow } from "./virtual-window";

  interface Props {
    label: string;
    count: number;
    /** In pixels; the header is as tall. */
    rowHeight: number;
    row: Snippet<[index: number]>;
    header?: Snippet;
    /** In pixels, for rows that scroll sideways. */
    minWidth?: number;
    /** The list box's highlighted row. */
    selected?: number;
    /** Enter or a click on a list box's row. */
    onactivate?: (index: number) => void;
    /** The rows now drawn, `end` excluded, so that they can be fetched. */
    onrange?: (start: number, end: number) => void;
  }

  let {
    label,
    count,
    rowHeight,
    row,
    header,
    minWidth = 0,
    selected = $bindable(-1),
    onactivate,
    onrange,
  }: Props = $props();
  const id = $props.id();

  let scroller: HTMLElement;
  let clientHeight = $state(0);
  let scrollTop = $state(0);

  const viewport = $derived(clientHeight - (header ? rowHeight : 0));
  const { height, ratio, start, end, offset } = $derived(
    rowWindow(count, rowHeight, viewport, scrollTop),
  );
  const indexes = $derived(Array.from({ length: end - start }, (_, step) => start + step));
  // A row that scrolls out is filled anew rather than rebuilt, so rows must keep no state of their own.
  const pool = $derived(mostDrawn(rowHeight, viewport));
  const role = $derived.by(() => {
    if (header) {
      return "table";
    }

    return onactivate ? "listbox" : "list";
  });

  $effect(() => {
    const range = [start, end] as const;
    untrack(() => onrange?.(...range));
  });

  /** Scrolls as little as brings the row into view. */
  export function reveal(index: number): void {
    const latest = Math.floor((index * rowHeight) / ratio);
    const earliest = Math.ceil(((index + 1) * rowHeight - viewport) / ratio);

    scroller.scrollTop = Math.min(latest, Math.max(earliest, scroller.scrollTop));
    scrollTop = scroller.scrollTop;
  }

  function rowAttributes(index: number) {
    if (role === "table") {
      return { role: "row", "aria-rowindex": index + 2 };
    }

    const position = { "aria-posinset": index + 1, "aria-setsize": count };

    if (role === "list") {
      return { role: "listitem", ...position };
    }

    const onclick = () => {
      selected = index;
      onactivate?.(index);
    };

    return { role: "option", "aria-selected": index === selected, onclick, ...position };
  }

  function onkeydown(event: KeyboardEvent) {
    if (event.target !== scroller || count === 0) {
      return;
    }

    const page = Math.max(1, Math.floor(viewport / rowHeight) - 1);
    const steps: Partial<Record<string, number>> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: page,
      PageUp: -page,
      End: count,
      Home: -count,
    };

    const step = steps[event.key];
    if (step === undefined) {
      if (event.key === "Enter" && selected >= 0 && selected < count) {
        onactivate?.(selected);
      }

      return;
    }

    event.preventDefault();

    if (role === "listbox") {
      selected = Math.max(0, Math.min(count - 1, selected + step));
      reveal(selected);
    } else {
      scrollRows(step * rowHeight);
    }
  }

  /** The web view's own wheel step would skip rows in a list squeezed by `ratio`. */
  function onwheel(event: WheelEvent) {
    if (ratio === 1 || event.ctrlKey || event.shiftKey || event.deltaY === 0) {
      return;
    }

    event.preventDefault();
    scroller.scrollLeft += event.deltaX;
    scrollRows(event.deltaY);
  }

  function scrollRows(pixels: number) {
    scroller.scrollTop += Math.sign(pixels) * Math.max(1, Math.round(Math.abs(pixels) / ratio));
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex (a region that scrolls needs the keyboard) -->
<div
  bind:this={scroller}
  bind:clientHeight
  class="scroller"
  {role}
  tabindex="0"
  aria-label={label}
  aria-rowcount={header ? count + 1 : undefined}
  aria-activedescendant={role === "listbox" && indexes.includes(selected)
    ? `${id}-${selected}`
    : undefined}
  onscroll={() => (scrollTop = scroller.scrollTop)}
  {onkeydown}
  {onwheel}
>
  {#if header}
    <div
      class="row header"
      role="row"
      aria-rowindex={1}
      style:height="{rowHeight}px"
      style:min-width="{minWidth}px"
    >
      {@render header()}
    </div>
  {/if}
  <div class="extent" style:height="{height}px" style:min-width="{minWidth}px">
    <div style:transform="translateY({offset}px)">
      {#each indexes as index (index % pool)}
        <div id="{id}-{index}" class="row" style:height="{rowHeight}px" {...rowAttributes(index)}>
          {@render row(index)}
        </div>
      {/each}
    </div>
  </div>
</div>

<style>
  .scroller {
    flex: 1;
    min-height: 12rem;
    overflow: auto;
    overflow-anchor: none;
    outline-offset: -2px;
    contain: strict;
  }
  /* WebKit, the only engine that passes this test, would draw the bar over the dialog. */
  @supports (hanging-punctuation: first) {
    :global(body:has(dialog[open])) .scroller {
      overflow: hidden;
    }
  }
  .scroller:focus-visible .header {
    box-shadow: inset 0 2px var(--focus);
  }
  .extent {
    overflow: clip;
  }
  .row {
    display: flex;
    align-items: center;
    gap: var(--space-3);
    padding-inline: var(--space-4);
    border-bottom: 1px solid var(--border);
    font-variant-numeric: tabular-nums;
  }
  .header {
    position: sticky;
    top: 0;
    z-index: 1;
    background: var(--surface-sunken);
    color: var(--text-muted);
    font-size: var(--text-xs);
    font-weight: 600;
  }
  .row[role="option"] {
    cursor: pointer;
  }
  .row[role="option"]:hover {
    background: var(--canvas);
  }
  .row[role="option"][aria-selected="true"] {
    border-left: 3px solid var(--accent);
    padding-left: calc(var(--space-4) - 3px);
    background: var(--accent-soft);
  }
</style>
