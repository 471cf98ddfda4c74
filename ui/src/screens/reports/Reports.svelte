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
  import { ReportsModel } from "./model.svelte";
  import Orders from "./orders/Orders.svelte";
  import Preview from "./preview/Preview.svelte";
  import Sets from "./sets/Sets.svelte";

  const model = new ReportsModel();
  const picking = new Task();
  const isVisible = screenVisibility();
  let screen: HTMLElement;

  const tabs = $derived([
    { value: "catalogue", label: t.catalogue },
    { value: "orders", label: t.orders, count: model.underWay.length || undefined },
    { value: "history", label: t.history },
    { value: "sets", label: t.sets },
  ] as const);

  $effect(() => {
    if (isVisible()) {
      untrack(() => void model.open());
    }
  });

  navigation().onArrival("reports", (tab) => {
    model.previewed = undefined;
    model.tab = tab;
  });

  onHappened((event) => {
    model.handleEvent(event);
  });

  onFilesDropped(([file]) => {
    previewFile(file);
  });

  // The button that led to another tab, or closed the preview, has gone with the focus.
  let hasMoved = false;

  $effect(() => {
    const place = model.previewed ?? model.tab;
    if (hasMoved && place === model.tab) {
      void tick().then(focusTab);
    }

    hasMoved = true;
  });

  function focusTab() {
    screen.querySelector<HTMLElement>("[role=tab][aria-selected=true]")?.focus();
  }

  function previewFile(file: PickedFile | null | undefined) {
    if (!file) {
      return;
    }

    const source = { kind: "file", value: file.handle } as const;
    model.previewed = { source, name: file.name, personalData: false };
  }
</script>

{#if model.previewed}
  {#key model.previewed}
    <Preview previewed={model.previewed} onclose={() => (model.previewed = undefined)} />
  {/key}
{/if}

<div class="screen" class:covered={model.previewed} bind:this={screen}>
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
    <ExpiryNotice {model} />
    <Tabs label={t.sections} {tabs} bind:value={model.tab}>
      {#if model.tab === "catalogue"}
        <Catalogue {model} />
      {:else if model.tab === "orders"}
        <Orders {model} />
      {:else if model.tab === "history"}
        <History {model} />
      {:else}
        <Sets {model} />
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
