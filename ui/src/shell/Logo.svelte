<script lang="ts">
  import logo from "../../../icons/icon.svg";

  let { size = 26 }: { size?: number } = $props();
</script>

<img src={logo} alt="" width={size} height={size} />
