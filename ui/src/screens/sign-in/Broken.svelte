<script lang="ts">
  import Button from "../../components/Button.svelte";
  import Loading from "../../components/Loading.svelte";
  import ProblemNotice from "../../components/ProblemNotice.svelte";
  import { commands, desk, Task } from "../../lib/backend";
  import type { DeskState, Problem } from "../../lib/bindings";
  import SignInLayout from "./SignInLayout.svelte";
  import { t } from "./messages";

  let { problem }: { problem: Problem } = $props();

  const task = new Task();
  const open = (command: () => Promise<DeskState>) =>
    task.run(async () => desk.set(await command()));
</script>

<SignInLayout>
  <h1>{t.broken}</h1>
  <ProblemNotice problem={task.problem ?? problem} onretry={() => open(commands.openHome)} />
  {#if task.busy}<Loading />{/if}
  <Button onclick={() => open(commands.startTraining)}>{t.startTraining}</Button>
</SignInLayout>
