<script lang="ts">
  import type { Snippet } from "svelte";
  import Button from "../../components/Button.svelte";
  import Form from "../../components/Form.svelte";
  import FormProblem from "../../components/FormProblem.svelte";
  import type { Submission } from "../../lib/submission.svelte";
  import Step from "./Step.svelte";

  interface Props {
    title: string;
    about: string;
    submitLabel: string;
    submission: Submission;
    onsubmit: () => unknown;
    onback?: () => void;
    children: Snippet;
  }

  let { title, about, submitLabel, submission, onsubmit, onback, children }: Props = $props();
  const id = $props.id();

  // Leaving now would drop the reply, and with it perhaps the recovery code.
  function back() {
    if (!submission.busy) {
      onback?.();
    }
  }
</script>

<Step {title} {about} onback={onback && back}>
  <Form {id} {onsubmit}>
    {@render children()}
    <FormProblem {submission} />
  </Form>
  {#snippet actions()}
    <Button type="submit" form={id} variant="primary" busy={submission.busy}>{submitLabel}</Button>
  {/snippet}
</Step>
