<script lang="ts" generics="T extends string | number">
  import type { ChoiceProps } from "./field";
  import RadioSet from "./RadioSet.svelte";

  let { value = $bindable(), options, ...frame }: ChoiceProps<T> = $props();
</script>

<RadioSet {...frame}>
  {#snippet children(name: string)}
    <div class="track">
      {#each options as option (option.value)}
        <label title={option.hint}>
          <input
            type="radio"
            {name}
            value={option.value}
            disabled={option.disabled}
            bind:group={value}
          />
          <span>{option.label}</span>
        </label>
      {/each}
    </div>
  {/snippet}
</RadioSet>

<style>
  label {
    position: relative;
  }
  .track {
    display: flex;
    flex-wrap: wrap;
    width: fit-content;
    padding: 2px;
    border-radius: calc(var(--radius) + 1px);
    background: var(--surface-hover);
  }
  input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    margin: 0;
    opacity: 0;
    cursor: pointer;
  }
  span {
    display: flex;
    align-items: center;
    min-height: calc(var(--control-height) - 4px);
    padding-inline: var(--space-3);
    border: 1px solid transparent;
    border-radius: var(--radius);
    color: var(--text-muted);
    font-weight: 500;
  }
  input:checked + span {
    border-color: var(--border-control);
    background: var(--surface);
    color: var(--text);
  }
  input:focus-visible + span {
    outline: 2px solid var(--focus);
  }
  input:disabled + span {
    opacity: 0.5;
  }
  @media (forced-colors: active) {
    input:checked + span {
      border: 3px solid Highlight;
    }
  }
</style>
