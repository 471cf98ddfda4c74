<script lang="ts">
  import { onMount } from "svelte";
  import Toasts from "./components/Toasts.svelte";
  import { commands, desk, onHappened } from "./lib/backend";
  import { preferences } from "./lib/preferences.svelte";
  import Broken from "./screens/sign-in/Broken.svelte";
  import SignIn from "./screens/sign-in/SignIn.svelte";
  import { reportActivity } from "./shell/activity";
  import HelpKey from "./shell/HelpKey.svelte";
  import { callerKey } from "./shell/post";
  import Shell from "./shell/Shell.svelte";

  const settingUp = $derived(desk.state?.stage === "not_set_up");

  onMount(reportActivity);

  onHappened(({ kind }) => {
    if (kind === "locked" || kind === "state_changed") {
      desk.follow();
    }
  });

  // Also the first reading of the state, whose problems come in the language just set.
  $effect(() => {
    void commands.setLanguage(preferences.language).finally(() => desk.follow());
  });
</script>

{#if desk.open && desk.user}
  {#key callerKey(desk.user)}<Shell open={desk.open} user={desk.user} />{/key}
{:else if desk.open}
  {#key desk.training}<SignIn open={desk.open} />{/key}
{:else if desk.state?.stage === "broken"}
  <Broken problem={desk.state.problem} />
{:else if settingUp}
  {#await import("./screens/wizard/Wizard.svelte") then { default: Wizard }}<Wizard />{/await}
{/if}
<!-- A lock closes the list, which would keep the focus from the password. -->
{#key desk.user === null}<HelpKey />{/key}
<Toasts />
