<script lang="ts">
  import CircleCheck from "@lucide/svelte/icons/circle-check";
  import Send from "@lucide/svelte/icons/send";
  import { onMount } from "svelte";
  import Button from "../../../components/Button.svelte";
  import Card from "../../../components/Card.svelte";
  import EmptyState from "../../../components/EmptyState.svelte";
  import Loading from "../../../components/Loading.svelte";
  import { commands, onHappened, Task } from "../../../lib/backend";
  import type { OutboxItem } from "../../../lib/bindings";
  import { toasts } from "../../../lib/toasts.svelte";
  import ProblemNotice from "../../../components/ProblemNotice.svelte";
  import { t } from "./messages";
  import Outbox from "./Outbox.svelte";

  const reading = new Task();
  const sending = new Task();
  let items = $state.raw<OutboxItem[]>();

  onMount(read);

  onHappened(({ kind }) => {
    if (kind === "audit_queued" || kind === "state_changed") {
      void read();
    }
  });

  async function read() {
    items = (await reading.run(() => commands.auditOutbox())) ?? items;
  }

  async function send() {
    const sent = await sending.run(() => commands.flushAudit());
    if (sent) {
      toasts.show(t.sent(sent));
    }

    await read();
  }
</script>

{#snippet sendNow()}
  <Button variant="primary" icon={Send} busy={sending.busy} onclick={send}>{t.sendNow}</Button>
{/snippet}

{#if reading.problem}<ProblemNotice problem={reading.problem} onretry={read} />{/if}
{#if sending.problem && items?.length}<ProblemNotice problem={sending.problem} />{/if}
{#if items}
  <Card
    title={t.title}
    description={t.purpose}
    flush
    actions={items.length > 0 ? sendNow : undefined}
  >
    {#if items.length > 0}
      <Outbox {items} />
    {:else}
      <EmptyState icon={CircleCheck} tone="success" title={t.empty}>{t.emptyHint}</EmptyState>
    {/if}
  </Card>
{:else if !reading.problem}
  <Loading rows={3} />
{/if}
