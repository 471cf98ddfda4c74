<script lang="ts">
  import Page from "../../components/Page.svelte";
  import Tabs from "../../components/Tabs.svelte";
  import { desk } from "../../lib/backend";
  import { navigation } from "../../lib/navigation.svelte";
  import { t } from "./messages";
  import { TABS, type Tab } from "./tabs";

  let chosen = $state<Tab["name"]>();

  const isAdministrator = $derived(desk.user?.jobs.includes("administration") ?? false);
  const offered = $derived(TABS.filter((tab) => isAdministrator || tab.forEveryone));
  const current = $derived(offered.find((tab) => tab.name === chosen) ?? offered[0]);

  navigation().onArrival("administration", (tab) => {
    chosen = tab;
  });
</script>

<Page title={t.title} description={isAdministrator ? undefined : t.limited}>
  {#if current}
    <Tabs
      label={t.title}
      tabs={offered.map(({ name }) => ({ value: name, label: t.tabs[name] }))}
      bind:value={() => current.name, (name) => (chosen = name)}
    >
      <current.Panel />
    </Tabs>
  {/if}
</Page>
