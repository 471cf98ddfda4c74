<script lang="ts">
  import Download from "@lucide/svelte/icons/download";
  import Paperclip from "@lucide/svelte/icons/paperclip";
  import Button from "../../../../components/Button.svelte";
  import Loading from "../../../../components/Loading.svelte";
  import ProblemNotice from "../../../../components/ProblemNotice.svelte";
  import { Task, toProblem } from "../../../../lib/backend";
  import { formatBytes } from "../../../../lib/format";
  import { toasts } from "../../../../lib/toasts.svelte";
  import ContentView from "../content/ContentView.svelte";
  import { t as viewer } from "../messages";
  import { t } from "./messages";
  import { useScope } from "./scope";

  let { index }: { index: number } = $props();

  const { document, attachments } = useScope();
  const saving = new Task();

  const {
    size = null,
    reference = null,
    media_type,
  } = $derived({ ...document.attachments[index] });
  const label = $derived(t.attachment(index + 1));

  async function save() {
    const path = await saving.run(async () => attachments?.save(index));
    if (path) {
      toasts.show(viewer.saved(path));
    }
  }
</script>

<figure>
  <figcaption class="cluster small">
    <Paperclip size={14} />
    <strong>{label}</strong>
    <span class="facts muted">
      {[reference, size === null ? media_type : formatBytes(size)].filter(Boolean).join(" · ")}
    </span>
    {#if attachments && size !== null}
      <span class="screen-only">
        <Button small variant="quiet" icon={Download} busy={saving.busy} onclick={save}>
          {t.saveAttachment}
        </Button>
      </span>
    {/if}
  </figcaption>
  <div class="body">
    {#if saving.problem}<ProblemNotice problem={saving.problem} />{/if}
    {#if size === null}
      {reference === null ? t.unreadableAttachment : t.outsideAttachment}
    {:else if attachments}
      {#await attachments.read(index)}
        <Loading />
      {:then content}
        <ContentView {content} {label} />
      {:catch error}
        <ProblemNotice problem={toProblem(error)} />
      {/await}
    {:else}
      {t.nestedAttachment}
    {/if}
  </div>
</figure>

<style>
  figure {
    --pdf-height: 65vh;
    margin-block: var(--space-2);
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
  figcaption {
    min-height: 2rem;
    padding-left: var(--space-3);
    border-bottom: 1px solid var(--border);
  }
  .facts {
    flex: 1;
    overflow-wrap: anywhere;
  }
  .body {
    padding: var(--space-2) var(--space-3);
  }
</style>
