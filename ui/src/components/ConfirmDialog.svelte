<script lang="ts">
  import type { Snippet } from "svelte";
  import Button from "./Button.svelte";
  import Dialog from "./Dialog.svelte";
  import { t } from "./messages";

  interface Props {
    open: boolean;
    title: string;
    /** Names the action, such as "Usuń zestaw"; never "OK". */
    confirmLabel: string;
    cancelLabel?: string;
    danger?: boolean;
    onconfirm: () => void;
    oncancel?: () => void;
    children: Snippet;
  }

  let {
    open = $bindable(),
    title,
    confirmLabel,
    cancelLabel,
    danger = false,
    onconfirm,
    oncancel,
    children,
  }: Props = $props();

  function answer(callback?: () => void) {
    callback?.();
    open = false;
  }
</script>

<Dialog bind:open {title} alert ondismiss={oncancel}>
  {@render children()}
  {#snippet actions()}
    <!-- First, so that a second press of Enter does not confirm. -->
    <Button onclick={() => answer(oncancel)}>{cancelLabel ?? t.cancel}</Button>
    <Button variant={danger ? "danger" : "primary"} onclick={() => answer(onconfirm)}>
      {confirmLabel}
    </Button>
  {/snippet}
</Dialog>
