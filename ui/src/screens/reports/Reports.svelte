<script lang="ts">
  import FolderOpen from "@lucide/svelte/icons/folder-open";
  import { tick, untrack } from "svelte";
  import Button from "../../components/Button.svelte";
  import Page from "../../components/Page.svelte";
  import ProblemNotice from "../../components/ProblemNotice.svelte";
  import Tabs from "../../components/Tabs.svelte";
  import { onFilesDropped, onHappened, screenVisibility, Task } from "../../lib/backend";
  import { commands, type PickedFile } from "../../lib/bindings";
  import { navigation } from "../../lib/navigation.svelte";
  import Catalogue from "./catalogue/Catalogue.svelte";
  import ExpiryNotice from "./history/ExpiryNotice.svelte";
  import History from "./history/History.svelte";
  import { t } from "./messages";
  import { Office } from "./office.svelte";
  import Orders from "./orders/Orders.svelte";
  import Preview from "./preview/Preview.svelte";
  import Sets from "./sets/Sets.svelte";

  const office = new Office();
  const picking = new Task();
  const isVisible = screenVisibility();
  let screen: HTMLElement;

  const tabs = $derived([
    { value: "catalogue", label: t.catalogue },
    { value: "orders", label: t.orders, count: office.underWay.length || undefined },
    { value: "history", label: t.history },
    { value: "sets", label: t.sets },
  ] as const);

  $effect(() => {
    if (isVisible()) untrack(() => void office.open());
  });
  navigation().onArrival("reports", (tab) => {
    office.previewed = undefined;
    office.tab = tab;
  });
  onHappened((event) => {
    office.hear(event);
  });
  onFilesDropped(([file]) => {
    previewFile(file);
  });

  // The button that led to another tab, or closed the preview, has gone with the focus.
  let hasMoved = false;
  $effect(() => {
    const place = office.previewed ?? office.tab;
    if (hasMoved && place === office.tab) void tick().then(focusTab);
    hasMoved = true;
  });

  function focusTab() {
    screen.querySelector<HTMLElement>("[role=tab][aria-selected=true]")?.focus();
  }

  function previewFile(file: PickedFile | null | undefined) {
    if (!file) return;
    const source = { kind: "file", value: file.handle } as const;
    office.previewed = { source, name: file.name, personalData: false };
  }
</script>

{#if office.previewed}
  {#key office.previewed}
    <Preview previewed={office.previewed} onclose={() => (office.previewed = undefined)} />
  {/key}
{/if}

<div class="screen" class:covered={office.previewed} bind:this={screen}>
  <Page title={t.title}>
    {#snippet actions()}
      <Button
        icon={FolderOpen}
        onclick={() => picking.run(() => commands.pickFile().then(previewFile))}
      >
        {t.openFile}
      </Button>
    {/snippet}
    {#if picking.problem}<ProblemNotice problem={picking.problem} />{/if}
    <ExpiryNotice {office} />
    <Tabs label={t.sections} {tabs} bind:value={office.tab}>
      {#if office.tab === "catalogue"}
        <Catalogue {office} />
      {:else if office.tab === "orders"}
        <Orders {office} />
      {:else if office.tab === "history"}
        <History {office} />
      {:else}
        <Sets {office} />
      {/if}
    </Tabs>
  </Page>
</div>

<style>
  .screen {
    display: contents;
  }
  .covered {
    display: none;
  }
</style>
