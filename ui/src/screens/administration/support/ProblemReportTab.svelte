<script lang="ts">
  import { tick } from "svelte";
  import Button from "../../../components/Button.svelte";
  import Card from "../../../components/Card.svelte";
  import Form from "../../../components/Form.svelte";
  import FormProblem from "../../../components/FormProblem.svelte";
  import Notice from "../../../components/Notice.svelte";
  import TextArea from "../../../components/TextArea.svelte";
  import TextField from "../../../components/TextField.svelte";
  import { commands } from "../../../lib/bindings";
  import { Submission } from "../../../lib/submission.svelte";
  import { t as shared } from "../messages";
  import { t } from "./messages";

  const form = $state({ contact: "", description: "" });
  const submission = new Submission();
  let text = $state<string | null>(null);
  let path = $state<string | null>(null);
  let editor = $state<HTMLTextAreaElement>();

  async function prepare() {
    text = await commands.problemReport(form);
    await tick();

    editor?.setSelectionRange(0, 0);
    editor?.focus();
  }

  async function save() {
    path = await commands.saveProblemReport(text ?? "");
  }

  function backToForm() {
    text = null;
    path = null;
  }
</script>

<div class="report stack">
  <Card title={t.report.title} description={t.report.about}>
    {#if text === null}
      <Form onsubmit={() => submission.run(prepare)}>
        <TextField label={t.report.contact} hint={t.report.contactHint} bind:value={form.contact} />
        <TextArea
          label={t.report.description}
          hint={t.report.descriptionHint}
          rows={6}
          bind:value={form.description}
        />
        <FormProblem {submission} />
        <div>
          <Button type="submit" variant="primary" busy={submission.busy}>{t.report.prepare}</Button>
        </div>
      </Form>
    {:else}
      <Form onsubmit={() => submission.run(save)}>
        <TextArea
          label={t.report.text}
          hint={t.report.textHint}
          rows={13}
          bind:value={text}
          bind:element={editor}
          oninput={() => (path = null)}
        />
        <FormProblem {submission} />
        {#if path}<Notice tone="success" title={shared.savedTo(path)}>{t.report.send}</Notice>{/if}
        <div class="cluster">
          <Button type="submit" variant="primary" busy={submission.busy}>{t.report.save}</Button>
          <Button onclick={backToForm}>{t.report.back}</Button>
        </div>
      </Form>
    {/if}
  </Card>
</div>

<style>
  .report {
    max-width: 56rem;
  }
</style>
