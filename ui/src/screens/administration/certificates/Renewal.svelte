<script lang="ts">
  import Button from "../../../components/Button.svelte";
  import Card from "../../../components/Card.svelte";
  import FormProblem from "../../../components/FormProblem.svelte";
  import Notice from "../../../components/Notice.svelte";
  import { commands } from "../../../lib/bindings";
  import { formatDate } from "../../../lib/format";
  import { Submission } from "../../../lib/submission.svelte";
  import CertificateImport from "./CertificateImport.svelte";
  import { t } from "./messages";

  let { requestedAt, onchange }: { requestedAt: string | null; onchange: () => unknown } = $props();

  const submission = new Submission();
  let written = $state.raw<string[] | null>(null);

  async function request() {
    written = await commands.requestCertificates();
    await onchange();
  }
</script>

{#snippet heading(title: string, about: string)}
  <div>
    <h3>{title}</h3>
    <p class="muted">{about}</p>
  </div>
{/snippet}

<Card title={t.renewal.title} description={t.renewal.about}>
  <ol class="stack">
    <li class="stack tight">
      {@render heading(
        t.renewal.write,
        requestedAt ? t.renewal.requested(formatDate(requestedAt)) : t.renewal.writeAbout,
      )}
      <div>
        <Button busy={submission.busy} onclick={() => submission.run(request)}>
          {t.renewal.writeButton}
        </Button>
      </div>
      <FormProblem {submission} />
      {#if written && requestedAt}
        <Notice tone="success" title={t.renewal.written}>
          {#each written as path (path)}<p><code>{path}</code></p>{/each}
        </Notice>
      {/if}
    </li>
    <li>{@render heading(t.renewal.send, t.renewal.sendAbout)}</li>
    <li class="stack tight">
      {@render heading(t.renewal.load, t.renewal.loadAbout)}
      <CertificateImport {onchange} />
    </li>
  </ol>
</Card>

<style>
  ol {
    margin: 0;
    padding: 0;
    list-style: none;
    counter-reset: step;
  }
  li {
    position: relative;
    padding-left: 2.25rem;
    counter-increment: step;
  }
  li::before {
    content: counter(step);
    position: absolute;
    left: 0;
    width: 1.5rem;
    border-radius: 50%;
    background: var(--accent-soft);
    color: var(--accent);
    font-weight: 600;
    line-height: 1.5rem;
    text-align: center;
  }
</style>
