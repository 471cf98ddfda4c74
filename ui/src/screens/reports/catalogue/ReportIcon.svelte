<!-- @component P1's markup, shown as an image, in which nothing runs and nothing is fetched. -->
<script lang="ts">
  import FileText from "@lucide/svelte/icons/file-text";

  let { markup }: { markup: string | null } = $props();
  let broken = $state(false);

  // Markup written for a web page may leave out the namespace that an image needs.
  const image = $derived(
    markup?.trim().replace(/<svg(?![^>]*\sxmlns=)/, '<svg xmlns="http://www.w3.org/2000/svg"'),
  );
</script>

<span>
  {#if image && !broken}
    <img
      src="data:image/svg+xml;charset=utf-8,{encodeURIComponent(image)}"
      alt=""
      width="16"
      height="16"
      onerror={() => (broken = true)}
    />
  {:else}
    <FileText size={16} />
  {/if}
</span>

<style>
  /* The icons are drawn for a light page, so their tile is light in both themes. */
  span {
    display: grid;
    flex: none;
    place-items: center;
    width: 1.75rem;
    height: 1.75rem;
    border-radius: var(--radius);
    background: light-dark(#e7ebf0, #b9c4d1);
    color: #17212b;
    forced-color-adjust: none;
  }
  img {
    opacity: 0.75;
  }
</style>
