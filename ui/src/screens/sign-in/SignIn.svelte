<script lang="ts">
  import { untrack } from "svelte";
  import type { OpenDesk } from "../../lib/desk.svelte";
  import Credentials from "./Credentials.svelte";
  import SignInLayout from "./SignInLayout.svelte";
  import Recovery from "./Recovery.svelte";
  import TrainingAccounts from "./TrainingAccounts.svelte";

  let { open }: { open: OpenDesk } = $props();

  let login = $state(untrack(() => open.last_login) ?? "");
  let recovering = $state(false);
</script>

{#snippet accounts()}
  {#if open.trainee}<TrainingAccounts trainee={open.trainee} />{/if}
{/snippet}

<SignInLayout aside={open.trainee ? accounts : undefined}>
  {#if recovering}
    <Recovery bind:login onleave={() => (recovering = false)} />
  {:else}
    <Credentials bind:login lastLogin={open.last_login} onforgotten={() => (recovering = true)} />
  {/if}
</SignInLayout>
