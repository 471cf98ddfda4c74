<script lang="ts">
  import Page from "./components/Page.svelte";
  import Toasts from "./components/Toasts.svelte";
  import type { Job } from "./shell/jobs";
  import { t } from "./shell/messages";
  import Shell from "./shell/Shell.svelte";
  import type { Status } from "./shell/status";

  const status: Status = {
    clinic: "Okienko",
    environment: "training",
    person: null,
    p1: "unknown",
  };
  let job = $state<Job>("vaccinations");
</script>

<Shell bind:job {status} onlock={() => (job = "vaccinations")}>
  <Page title={t.jobs[job]} />
</Shell>
<Toasts />
