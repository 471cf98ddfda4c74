<script lang="ts">
  import Upload from "@lucide/svelte/icons/upload";
  import Button from "../../../components/Button.svelte";
  import Loading from "../../../components/Loading.svelte";
  import Notice from "../../../components/Notice.svelte";
  import ProblemNotice from "../../../components/ProblemNotice.svelte";
  import Segmented from "../../../components/Segmented.svelte";
  import { onFilesDropped } from "../../../lib/backend";
  import { commands, type PickedFile, type Use } from "../../../lib/bindings";
  import { CODES } from "../../../lib/problem";
  import FileList from "../FileList.svelte";
  import Certificate from "./Certificate.svelte";
  import FilePassword from "./FilePassword.svelte";
  import { t } from "./messages";
  import type { CertificateReading } from "./reading.svelte";

  const USES: { value: Use | ""; label: string }[] = [
    { value: "tls", label: "TLS" },
    { value: "wss", label: "WSS" },
  ];

  let { reading }: { reading: CertificateReading } = $props();

  function add(files: PickedFile[]) {
    if (files.length > 0) {
      void reading.setFiles([...reading.files, ...files]);
    }
  }

  onFilesDropped(add);
</script>

<div class="drop cluster">
  <span class="muted"><Upload size={22} /></span>
  <p>{t.files.drop}<span class="formats muted small">{t.files.formats}</span></p>
  <Button onclick={() => commands.pickFiles().then(add)}>{t.files.pick}</Button>
</div>
<FileList
  files={reading.files}
  onremove={(file) => reading.setFiles(reading.files.filter((other) => other !== file))}
/>

{#if reading.needsPassword}
  <FilePassword {reading} />
{:else if reading.inspection}
  <div class="columns">
    {#each reading.inspection.certificates as { file, info, purpose } (info.fingerprint)}
      <Certificate title={purpose ? t.uses[purpose] : t.unknownUse} {info} {file}>
        {#if reading.ofUnknownUse.includes(info.fingerprint)}
          <Segmented
            label={t.files.useOf(file)}
            options={USES}
            bind:value={
              () => purpose ?? "", (use) => use && void reading.choose(info.fingerprint, use)
            }
          />
        {/if}
      </Certificate>
    {/each}
  </div>
{:else if reading.busy}
  <Loading label={t.files.reading} />
{:else if reading.problem?.code === CODES.oneCertificateMissing}
  <!-- Someone who adds the files one by one has made no mistake yet. -->
  <Notice title={reading.problem.message}>{reading.problem.remedy}</Notice>
{:else if reading.problem}
  <ProblemNotice problem={reading.problem} />
{/if}

<style>
  .drop {
    gap: var(--space-3);
    padding: var(--space-3) var(--space-4);
    border: 1px dashed var(--text-muted);
    border-radius: var(--radius-large);
    background: var(--canvas);
  }
  p {
    flex: 1 1 12rem;
  }
  .formats {
    display: block;
  }
</style>
