<script lang="ts">
  import { onMount } from "svelte";
  import Button from "../../../components/Button.svelte";
  import DescriptionList from "../../../components/DescriptionList.svelte";
  import Loading from "../../../components/Loading.svelte";
  import ProblemNotice from "../../../components/ProblemNotice.svelte";
  import { commands } from "../../../lib/bindings";
  import { Remote } from "../../../lib/remote.svelte";
  import { toasts } from "../../../lib/toasts.svelte";
  import { t as records } from "../../records/messages";
  import AddressDialog from "./AddressDialog.svelte";
  import { t } from "./messages";

  const ADDRESS = "urn:csioz:p1:daneDostepowe:adresUslugi";

  let { id }: { id: string } = $props();

  const data = new Remote(() => commands.repositoryAccessData(id));
  let editing = $state(false);

  const address = $derived(data.value?.find(([name]) => name === ADDRESS)?.[1]);
  const others = $derived(data.value?.filter(([name]) => name !== ADDRESS) ?? []);

  onMount(data.load);

  async function publish(_: string, typed: string) {
    await commands.publishRepositoryAddress(id, typed);
    toasts.show(t.published);
    void data.load();
  }
</script>

<section class="stack tight">
  <header class="cluster">
    <h3>{records.ownRepository(id.slice(id.lastIndexOf(".") + 1))}</h3>
    <Button small onclick={() => (editing = true)}>
      {address ? t.changeAddress : t.setAddress}
    </Button>
  </header>
  <DescriptionList
    items={[
      { term: t.id, value: id, code: true },
      { term: t.addressInP1, value: address ?? (data.value && t.noAddress), code: !!address },
      ...others.map(([term, value]) => ({ term, value, code: true })),
    ]}
  />
  {#if data.loading}<Loading label={t.reading} />{/if}
  {#if data.problem}<ProblemNotice problem={data.problem} onretry={data.load} />{/if}
</section>

{#if editing}
  <AddressDialog
    words={t.publish}
    entry={{ id, address: address ?? "" }}
    save={publish}
    onclose={() => (editing = false)}
  />
{/if}

<style>
  section {
    padding-bottom: var(--space-4);
    border-bottom: 1px solid var(--border);
  }
  header {
    justify-content: space-between;
  }
</style>
