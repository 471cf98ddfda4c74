<script lang="ts">
  import type { FieldProps } from "../../../components/field";
  import TextField from "../../../components/TextField.svelte";
  import type { Submission } from "../../../lib/submission.svelte";
  import type { EnvironmentDraft } from "./draft.svelte";

  interface Props extends FieldProps {
    key: string;
    draft: EnvironmentDraft;
    submission: Submission;
  }

  let { key, draft, submission, ...field }: Props = $props();

  function set(value: string) {
    draft.setOverride(key, value);
  }
</script>

<TextField
  {...field}
  readonly={draft.locked.includes("environment")}
  bind:value={() => draft.override(key), set}
  error={submission.errorIn("profile_key", key)}
/>
