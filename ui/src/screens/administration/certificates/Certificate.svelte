<script lang="ts">
  import type { Snippet } from "svelte";
  import DescriptionList from "../../../components/DescriptionList.svelte";
  import Disclosure from "../../../components/Disclosure.svelte";
  import type { CertificateInfo } from "../../../lib/bindings";
  import { formatDate } from "../../../lib/format";
  import { t } from "./messages";
  import Validity from "./Validity.svelte";

  interface Props {
    title: string;
    info: CertificateInfo;
    file?: string;
    children?: Snippet;
  }

  let { title, info, file, children }: Props = $props();
</script>

<div class="certificate stack tight" role="group" aria-label={title}>
  <div class="head cluster"><strong>{title}</strong><Validity until={info.not_after} /></div>
  {#if info.subject !== title}
    <p>
      {info.subject}{#if file}<span class="file muted small">{file}</span>{/if}
    </p>
  {/if}
  <Disclosure summary={t.details}>
    <DescriptionList
      items={[
        { term: t.issuer, value: info.issuer },
        {
          term: t.validity,
          value: `${formatDate(info.not_before)} – ${formatDate(info.not_after)}`,
        },
        { term: t.provider, value: info.provider, code: true },
        { term: t.fingerprint, value: info.fingerprint, code: true },
      ]}
    />
  </Disclosure>
  {@render children?.()}
</div>

<style>
  .certificate {
    padding: var(--space-3) var(--space-4);
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    background: var(--surface);
  }
  .head {
    justify-content: space-between;
  }
  .file {
    display: block;
  }
</style>
