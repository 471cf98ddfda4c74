<script lang="ts">
  import { tick, type Snippet } from "svelte";

  interface Props {
    /** Validates and sends. Afterwards the first field with an error gets the focus. */
    onsubmit: () => unknown;
    /** Lets a button outside the form, as in a dialog's footer, submit it. */
    id?: string;
    children: Snippet;
  }

  let { onsubmit, id, children }: Props = $props();

  async function submit(form: HTMLFormElement) {
    await onsubmit();
    await tick();

    const invalid = form.querySelector<HTMLElement>(
      "[aria-invalid]:not(fieldset), [aria-invalid] input",
    );

    invalid?.focus();

    // The focus alone would leave the error beneath the field out of view.
    invalid?.closest(".field")?.scrollIntoView({ block: "nearest" });
  }
</script>

<form
  {id}
  class="stack"
  novalidate
  autocomplete="off"
  onsubmit={(event) => {
    event.preventDefault();
    void submit(event.currentTarget);
  }}
>
  {@render children()}
</form>
