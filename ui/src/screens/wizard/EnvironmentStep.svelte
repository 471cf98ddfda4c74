<script lang="ts">
  import Button from "../../components/Button.svelte";
  import Disclosure from "../../components/Disclosure.svelte";
  import { commands, onFilesDropped } from "../../lib/backend";
  import type { PickedFile } from "../../lib/bindings";
  import { Submission } from "../../lib/submission.svelte";
  import EnvironmentFields from "../administration/connection/EnvironmentFields.svelte";
  import { t as connection } from "../administration/connection/messages";
  import RouteFields from "../administration/connection/RouteFields.svelte";
  import FileList from "../administration/FileList.svelte";
  import type { Answers } from "./answers.svelte";
  import FormStep from "./FormStep.svelte";
  import { t } from "./messages";

  interface Props {
    answers: Answers;
    onback: () => void;
    onnext: () => void;
  }

  let { answers = $bindable(), onback, onnext }: Props = $props();

  let routeOpen = $state(false);
  const submission = new Submission([
    "kind",
    "proxy_url",
    { field: "profile_key", item: "base_url" },
    { field: "profile_key", item: "audit_address" },
  ]);

  const isFixed = $derived(answers.environment.locked.includes("environment"));
  const takesTrust = $derived(answers.environment.kind === "custom" && !isFixed);

  function trust(files: PickedFile[]) {
    if (takesTrust) {
      answers.trust = [...answers.trust, ...files];
    }
  }

  onFilesDropped(trust);

  async function check() {
    await submission.run(() =>
      commands.wizardCheck(answers.environment.environment, null).then(onnext),
    );

    if (submission.errorIn("proxy_url")) {
      routeOpen = true;
    }
  }
</script>

<FormStep
  title={t.environment.title}
  about={isFixed ? t.environment.fixed : t.environment.about}
  submitLabel={t.next(t.steps.certificates)}
  {submission}
  onsubmit={check}
  {onback}
>
  <EnvironmentFields bind:draft={answers.environment} {submission} />
  {#if takesTrust}
    <div class="stack tight">
      <p class="muted small">{t.environment.trust}</p>
      <div class="cluster">
        <Button onclick={() => commands.pickFiles().then(trust)}>{connection.trusted.add}</Button>
        <FileList
          files={answers.trust}
          onremove={(file) => (answers.trust = answers.trust.filter((other) => other !== file))}
        />
      </div>
    </div>
  {/if}
  <Disclosure summary={t.environment.route} bind:open={routeOpen}>
    <div class="stack"><RouteFields bind:draft={answers.environment} {submission} /></div>
  </Disclosure>
</FormStep>
