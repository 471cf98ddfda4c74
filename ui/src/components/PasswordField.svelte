<script lang="ts">
  import Eye from "@lucide/svelte/icons/eye";
  import EyeOff from "@lucide/svelte/icons/eye-off";
  import type { HTMLInputAttributes } from "svelte/elements";
  import Button from "./Button.svelte";
  import { describedBy, PRIVATE_INPUT, type FieldProps } from "./field";
  import Field from "./Field.svelte";
  import { t } from "./messages";

  interface Props extends FieldProps, Omit<HTMLInputAttributes, "width" | "class" | "id" | "type"> {
    value: string;
    element?: HTMLInputElement;
  }

  let {
    value = $bindable(),
    element = $bindable(),
    label,
    hint,
    error,
    optional,
    hideLabel,
    width,
    ...rest
  }: Props = $props();
  const id = $props.id();

  let revealed = $state(false);
  let capsLock = $state(false);
  const note = $derived(capsLock ? `${t.capsLock} ${hint ?? ""}` : hint);
</script>

<Field {id} {label} hint={note} {error} {optional} {hideLabel} {width}>
  <input
    bind:this={element}
    bind:value
    {id}
    type={revealed ? "text" : "password"}
    class="control"
    onkeyup={(event) => (capsLock = event.getModifierState("CapsLock"))}
    {...PRIVATE_INPUT}
    {...describedBy(id, note, error)}
    {...rest}
  />
  <span>
    <Button
      variant="quiet"
      small
      icon={revealed ? EyeOff : Eye}
      label={t.showPassword}
      aria-pressed={revealed}
      onclick={() => (revealed = !revealed)}
    />
  </span>
</Field>

<style>
  input {
    padding-right: 2.25rem;
  }
  /* WebView2 would add a second reveal button. */
  input::-ms-reveal {
    display: none;
  }
  span {
    position: absolute;
    right: 3px;
    display: flex;
  }
</style>
