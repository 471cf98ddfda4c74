<script lang="ts">
  import type { PeselReading } from "../lib/bindings";
  import { formatDate } from "../lib/format";
  import { t } from "./messages";

  let { reading }: { reading: PeselReading } = $props();
  const facts = $derived([
    reading.birth_date && t.born(formatDate(reading.birth_date)),
    reading.sex && t.sexes[reading.sex],
  ]);
</script>

<span class="muted digits">{facts.filter(Boolean).join(" · ")}</span>
