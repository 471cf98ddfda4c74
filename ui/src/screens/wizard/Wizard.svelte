<script lang="ts">
  import { desk, onHappened } from "../../lib/backend";
  import type { MachineSettings } from "../../lib/bindings";
  import Logo from "../../shell/Logo.svelte";
  import { t as shell } from "../../shell/messages";
  import PreferenceButtons from "../../shell/PreferenceButtons.svelte";
  import AdministratorStep from "./AdministratorStep.svelte";
  import { Answers } from "./answers.svelte";
  import BackupStep from "./BackupStep.svelte";
  import CertificatesStep from "./CertificatesStep.svelte";
  import ClinicStep from "./ClinicStep.svelte";
  import EnvironmentStep from "./EnvironmentStep.svelte";
  import Progress from "./Progress.svelte";
  import RecoveryStep from "./RecoveryStep.svelte";
  import Restore from "./Restore.svelte";
  import type { StepName } from "./steps";
  import TestStep from "./TestStep.svelte";
  import Welcome from "./Welcome.svelte";

  type View = "welcome" | "restore" | StepName;

  let view = $state<View>("welcome");
  let answers = $state.raw(new Answers());
  let recoveryCode = $state("");
  let locked = $state(false);

  const to = (next: View) => () => {
    view = next;
  };
  const leave = () => void desk.refresh();

  function connect(presets: MachineSettings) {
    answers.startFrom(presets);
    view = "environment";
  }

  function created(code: string) {
    recoveryCode = code;
    view = "recovery";

    // The passwords have done their work.
    answers = new Answers();
  }

  // The last steps need the administrator signed in, but the code is shown only once, so it stays.
  onHappened((event) => {
    if (event.kind === "locked") {
      locked = true;
    }
  });

  $effect(() => {
    if (locked && view !== "recovery") {
      leave();
    }
  });
</script>

<div class="wizard">
  <header class="cluster">
    <Logo /><strong>Okienko</strong>
    <span class="independent muted small">{shell.independent}</span>
    <PreferenceButtons />
  </header>
  <main class:narrow={view === "welcome" || view === "restore"}>
    {#if view === "welcome"}
      <Welcome onconnect={connect} onrestore={to("restore")} />
    {:else if view === "restore"}
      <Restore onback={to("welcome")} />
    {:else}
      <Progress current={view} />
      {#if view === "environment"}
        <EnvironmentStep bind:answers onback={to("welcome")} onnext={to("certificates")} />
      {:else if view === "certificates"}
        <CertificatesStep {answers} onback={to("environment")} onnext={to("clinic")} />
      {:else if view === "clinic" && answers.clinic}
        <ClinicStep
          bind:clinic={answers.clinic}
          wasRead={!!answers.certificates.inspection?.clinic.book_number}
          onback={to("certificates")}
          onnext={to("administrator")}
        />
      {:else if view === "administrator" && answers.clinic}
        <AdministratorStep
          bind:answers
          clinic={answers.clinic}
          onback={to("clinic")}
          oncreated={created}
        />
      {:else if view === "recovery"}
        <RecoveryStep code={recoveryCode} onnext={to("test")} />
      {:else if view === "test"}
        <TestStep onnext={to("backup")} />
      {:else if view === "backup"}
        <BackupStep onleave={leave} />
      {/if}
    {/if}
  </main>
</div>

<style>
  .wizard {
    height: 100%;
    overflow: auto;
  }
  header {
    padding: var(--space-3) var(--space-5);
  }
  .independent {
    flex: 1;
    margin-left: var(--space-2);
  }
  main {
    display: flex;
    align-items: flex-start;
    gap: var(--space-4);
    max-width: 62rem;
    margin: 0 auto;
    padding: var(--space-2) var(--space-5) var(--space-5);
  }
  .narrow {
    max-width: 44rem;
    margin-top: 6vh;
  }
  @media (max-width: 52rem) {
    main {
      flex-direction: column;
      align-items: stretch;
    }
  }
</style>
