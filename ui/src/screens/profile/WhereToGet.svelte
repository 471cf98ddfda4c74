<script lang="ts">
  import { t } from "./messages";
</script>

<p>{t.whatIsNeeded}</p>
<p class="address">https://ezdrowie.gov.pl/portal/home/dla-dostawcow/interfejsy</p>

<style>
  .address {
    color: var(--text);
    font-weight: 500;
    overflow-wrap: anywhere;
    user-select: all;
  }
</style>
