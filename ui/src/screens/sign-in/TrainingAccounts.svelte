<script lang="ts">
  import Button from "../../components/Button.svelte";
  import ProblemNotice from "../../components/ProblemNotice.svelte";
  import { commands, desk, Task } from "../../lib/backend";
  import type { DeskState, Trainee } from "../../lib/bindings";
  import { fullName, roleNames } from "../../lib/names";
  import Choice from "../../shell/Choice.svelte";
  import { t } from "./messages";

  let { trainee }: { trainee: Trainee } = $props();

  const task = new Task();

  function enter(command: () => Promise<DeskState>) {
    if (!task.busy) {
      void task.run(async () => desk.set(await command()));
    }
  }
</script>

<div>
  <h2>{t.accounts}</h2>
  <p class="muted small">{t.accountsExplained(trainee.password)}</p>
</div>
<div class="stack tight">
  {#each trainee.staff as member (member.login)}
    {@const roles = member.posts.map((post) => roleNames[post.role])}
    <Choice
      title={fullName(member)}
      note={member.login}
      description={[...roles, ...(member.admin ? [t.admin] : [])].join(", ")}
      onclick={() => enter(() => commands.signIn(member.login, trainee.password))}
    />
  {/each}
</div>
{#if task.problem}<ProblemNotice problem={task.problem} />{/if}
<p class="muted small">{t.trainingExplained}</p>
<Button onclick={() => enter(commands.openHome)}>{t.leaveTraining}</Button>
