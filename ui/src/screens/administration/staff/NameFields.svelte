<script lang="ts">
  import TextField from "../../../components/TextField.svelte";
  import type { MemberForm } from "../../../lib/bindings";
  import type { Submission } from "../../../lib/submission.svelte";
  import { t } from "./messages";

  let { member = $bindable(), submission }: { member: MemberForm; submission: Submission } =
    $props();
</script>

<div class="columns">
  <TextField
    label={t.givenName}
    bind:value={member.given_name}
    error={submission.errorIn("given_name")}
  />
  <TextField
    label={t.familyName}
    bind:value={member.family_name}
    error={submission.errorIn("family_name")}
  />
</div>
