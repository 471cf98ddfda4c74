<script lang="ts">
  import RadioGroup from "../../components/RadioGroup.svelte";
  import type { Availability } from "../../lib/bindings";
  import { availabilityNames } from "../documents/terms";
  import { t } from "./messages";

  let { value = $bindable(), label }: { value: Availability; label?: string } = $props();

  const options = $derived(
    (["online", "offline"] as const).map((each) => ({
      value: each,
      label: availabilityNames[each],
      hint: t.availabilityHints[each],
    })),
  );
</script>

<RadioGroup label={label ?? t.availability} {options} bind:value />
