<script lang="ts">
  import { formatDate } from "../lib/format";
  import type { PeselReading } from "../lib/pesel";
  import { t } from "./messages";

  let { reading }: { reading: PeselReading } = $props();
  const facts = $derived([
    reading.birthDate && t.born(formatDate(reading.birthDate)),
    reading.sex && t.sexes[reading.sex],
  ]);
</script>

<span class="muted digits">{facts.filter(Boolean).join(" · ")}</span>
