<script lang="ts">
  import Button from "../../../components/Button.svelte";
  import Dialog from "../../../components/Dialog.svelte";
  import Form from "../../../components/Form.svelte";
  import Select from "../../../components/Select.svelte";
  import TextField from "../../../components/TextField.svelte";
  import { commands, Task } from "../../../lib/backend";
  import type { Access, AccessQuestion, Answer, PatientId } from "../../../lib/bindings";
  import { formatDate } from "../../../lib/format";
  import { className, classOptions } from "../dictionaries";
  import { t as shared } from "../messages";
  import { followOffice } from "../office.svelte";
  import Answers from "./Answers.svelte";
  import { t } from "./messages";

  interface Props {
    patient: PatientId;
    access: Access;
    onclose: () => void;
  }

  let { patient, access, onclose }: Props = $props();
  const id = $props.id();

  const office = followOffice();
  const task = new Task();
  let question = $state<AccessQuestion>({ unique_ids: [], class: "", from: "", to: "" });
  let answers = $state.raw<Answer[]>();

  const classes = $derived(office.value ? classOptions(office.value) : []);

  async function ask() {
    answers = await task.run((name) => commands.checkAccess(name, patient, access, question));
  }

  /** An answer must not stand beneath a question that it was not given to. */
  function forget() {
    task.cancel();
    answers = undefined;
  }

  /** What P1 leaves unsaid is as it was asked. */
  function subjectOf(answer: Answer): string {
    const codes = answer.classes.length > 0 ? answer.classes : [question.class].filter(Boolean);
    const names = codes.map((code) => (office.value ? className(office.value, code) : code));

    const period = t.period(
      formatDate(answer.from ?? question.from.trim()),
      formatDate(answer.to ?? question.to.trim()),
    );

    return `${names.join(", ") || t.anyClass}, ${period}`;
  }
</script>

<Dialog open title={t.title} ondismiss={onclose}>
  <p class="muted">{t.about} {t.purposes[access.purpose]}</p>
  <Form {id} onsubmit={ask}>
    <Select
      label={shared.class}
      options={[{ value: "", label: t.anyClass }, ...classes]}
      onchange={forget}
      bind:value={question.class}
    />
    <div class="period">
      {#each ["from", "to"] as const as bound (bound)}
        <TextField
          label={t[bound]}
          optional
          placeholder={t.dateExample}
          error={task.errorIn(bound)}
          oninput={forget}
          bind:value={question[bound]}
        />
      {/each}
    </div>
  </Form>
  <Answers {task} {answers} {subjectOf} onretry={ask} />
  {#snippet actions()}
    <Button onclick={onclose}>{shared.close}</Button>
    <Button type="submit" form={id} variant="primary" busy={task.busy}>{t.submit}</Button>
  {/snippet}
</Dialog>

<style>
  .period {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: var(--space-3);
  }
</style>
