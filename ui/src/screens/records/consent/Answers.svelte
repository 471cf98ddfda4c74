<script lang="ts">
  import Loading from "../../../components/Loading.svelte";
  import Notice from "../../../components/Notice.svelte";
  import ProblemNotice from "../../../components/ProblemNotice.svelte";
  import type { Tone } from "../../../components/tone";
  import type { Task } from "../../../lib/backend";
  import type { Answer, Decision } from "../../../lib/bindings";
  import { reveal } from "../../../lib/reveal";
  import { t } from "./messages";

  interface Props {
    task: Task;
    answers: Answer[] | undefined;
    /** What an answer is about, in words. */
    subjectOf: (answer: Answer) => string;
    onretry: () => void;
  }

  const TONES: Record<Decision, Tone> = {
    permit: "success",
    deny: "danger",
    not_applicable: "info",
    indeterminate: "warning",
  };

  let { task, answers, subjectOf, onretry }: Props = $props();

  const groups = $derived(
    (Object.keys(TONES) as Decision[])
      .map((decision) => ({
        decision,
        about: answers?.filter((each) => each.decision === decision) ?? [],
      }))
      .filter(({ about }) => about.length > 0),
  );
</script>

{#if task.busy}
  <Loading label={t.asking} />
{:else if task.problem}
  {#if !task.errorIn("from") && !task.errorIn("to")}<div {@attach reveal}>
      <ProblemNotice problem={task.problem} {onretry} />
    </div>{/if}
{:else if answers}
  <div class="stack" {@attach reveal}>
    {#each groups as { decision, about } (decision)}
      <Notice tone={TONES[decision]} title={t.decisions[decision]}>
        <p>{t.meanings[decision]}</p>
        <ul>
          {#each about as answer, index (index)}
            <li>
              {subjectOf(answer)}
              {#if answer.message}<q class="muted small">{answer.message}</q>{/if}
            </li>
          {/each}
        </ul>
      </Notice>
    {:else}
      <Notice tone="warning" title={t.silent}>{t.meanings.indeterminate}</Notice>
    {/each}
  </div>
{/if}

<style>
  ul {
    margin-top: var(--space-2);
    padding-left: var(--space-4);
    list-style: disc;
    overflow-wrap: anywhere;
  }
  q {
    display: block;
  }
</style>
