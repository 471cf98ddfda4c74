<script lang="ts">
  import { untrack } from "svelte";
  import Button from "../../../components/Button.svelte";
  import Card from "../../../components/Card.svelte";
  import Form from "../../../components/Form.svelte";
  import FormProblem from "../../../components/FormProblem.svelte";
  import Section from "../../../components/Section.svelte";
  import TextField from "../../../components/TextField.svelte";
  import { desk } from "../../../lib/backend";
  import { commands, type Settings } from "../../../lib/bindings";
  import { Submission } from "../../../lib/submission.svelte";
  import { toasts } from "../../../lib/toasts.svelte";
  import ClinicFields from "./ClinicFields.svelte";
  import { t } from "./messages";

  let { settings, onchange }: { settings: Settings; onchange?: () => unknown } = $props();

  let clinic = $state(untrack(() => $state.snapshot(settings.clinic)));
  const submission = new Submission(["name", "book_number", "workplace_code", "oid_node"]);

  const save = () =>
    submission.run(async () => {
      clinic = (await commands.changeSettings({ kind: "clinic", value: clinic })).clinic;
      toasts.show(t.saved);
      desk.follow();
      onchange?.();
    });
</script>

<Card title={t.title}>
  <Form onsubmit={save}>
    <ClinicFields bind:clinic {submission} />
    <Section title={t.indexing} description={t.indexingHint} level={3}>
      <TextField
        label={t.oidNode}
        hint={t.oidNodeHint}
        optional
        bind:value={clinic.oid_node}
        error={submission.errorIn("oid_node")}
      />
      <div class="columns">
        <TextField
          label={t.specialty}
          hint={t.specialtyHint}
          optional
          bind:value={clinic.specialty}
        />
        <TextField
          label={t.medicalField}
          hint={t.medicalFieldHint}
          optional
          bind:value={clinic.medical_field}
        />
      </div>
    </Section>
    <FormProblem {submission} />
    <div><Button type="submit" variant="primary" busy={submission.busy}>{t.save}</Button></div>
  </Form>
</Card>
