<script lang="ts">
  import ArchiveRestore from "@lucide/svelte/icons/archive-restore";
  import ChevronRight from "@lucide/svelte/icons/chevron-right";
  import GraduationCap from "@lucide/svelte/icons/graduation-cap";
  import Plug from "@lucide/svelte/icons/plug";
  import FormProblem from "../../components/FormProblem.svelte";
  import type { Icon } from "../../components/icon";
  import Spinner from "../../components/Spinner.svelte";
  import { commands, desk } from "../../lib/backend";
  import type { MachineSettings } from "../../lib/bindings";
  import { Submission } from "../../lib/submission.svelte";
  import { t } from "./messages";
  import Step from "./Step.svelte";

  interface Props {
    onconnect: (presets: MachineSettings) => void;
    onrestore: () => void;
  }

  let { onconnect, onrestore }: Props = $props();

  const connecting = new Submission();
  const submission = new Submission();

  const connect = () => connecting.run(() => commands.wizardPresets().then(onconnect));
  const train = () =>
    submission.run(async () => {
      desk.set(await commands.startTraining());
    });
</script>

{#snippet way(name: "connect" | "train" | "restore", Glyph: Icon, onclick: () => unknown)}
  <button type="button" {onclick}>
    <span class="icon">
      {#if name === "train" && submission.busy}<Spinner />{:else}<Glyph size={22} />{/if}
    </span>
    <span class="text">
      <strong>{t.welcome[name]}</strong>
      <span class="muted">{t.welcome[`${name}About`]}</span>
    </span>
    <ChevronRight size={18} />
  </button>
{/snippet}

<Step title={t.welcome.title} about={t.welcome.about}>
  {@render way("connect", Plug, connect)}
  {@render way("train", GraduationCap, train)}
  {@render way("restore", ArchiveRestore, onrestore)}
  <FormProblem submission={connecting} />
  <FormProblem {submission} />
</Step>

<style>
  button {
    display: flex;
    align-items: center;
    gap: var(--space-4);
    padding: var(--space-4);
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    background: none;
    color: inherit;
    text-align: start;
    cursor: pointer;
  }
  button:hover {
    border-color: var(--accent);
    background: var(--canvas);
  }
  .icon {
    display: grid;
    flex: none;
    place-items: center;
    width: 2.75rem;
    height: 2.75rem;
    border-radius: 50%;
    background: var(--accent-soft);
    color: var(--accent);
  }
  .text {
    display: grid;
    flex: 1;
  }
</style>
