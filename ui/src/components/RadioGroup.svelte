<script lang="ts" generics="T extends string | number | null">
  import type { ChoiceProps } from "./field";
  import RadioSet from "./RadioSet.svelte";

  let { value = $bindable(), options, ...frame }: ChoiceProps<T> = $props();
</script>

<RadioSet {...frame}>
  {#snippet children(name: string)}
    {#each options as option (option.value)}
      <label class="choice">
        <input
          type="radio"
          {name}
          value={option.value}
          disabled={option.disabled}
          bind:group={value}
        />
        <span>
          {option.label}
          {#if option.hint}<span class="hint muted small">{option.hint}</span>{/if}
        </span>
      </label>
    {/each}
  {/snippet}
</RadioSet>

<style>
  .hint {
    display: block;
    margin-bottom: 0.125rem;
  }
</style>
