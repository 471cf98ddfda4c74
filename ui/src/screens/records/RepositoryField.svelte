<script lang="ts">
  import { untrack } from "svelte";
  import Select from "../../components/Select.svelte";
  import TextField from "../../components/TextField.svelte";
  import type { RecordsOffice } from "../../lib/bindings";
  import { repositoryName } from "./dictionaries";
  import { t } from "./messages";

  interface Props {
    value: string;
    office: RecordsOffice;
    error: string | undefined;
  }

  let { value = $bindable(), office, error }: Props = $props();

  const own = $derived(office.repositories);
  /** The id is typed, for a repository that was not registered from this workstation. */
  let typed = $state(untrack(() => own.length === 0 || (value !== "" && !own.includes(value))));

  function choose(id: string | null) {
    typed = id === null;
    value = id ?? "";
  }
</script>

{#if own.length > 0}
  <Select
    label={t.repository}
    name={typed ? undefined : "repository"}
    error={typed ? undefined : error}
    options={[
      ...own.map((id) => ({ value: id, label: repositoryName(office, id) })),
      { value: null, label: t.otherRepository },
    ]}
    bind:value={() => (typed ? null : value), choose}
  />
{/if}
{#if typed}
  <TextField label={t.repositoryId} name="repository" hint={t.repositoryHint} {error} bind:value />
{/if}
