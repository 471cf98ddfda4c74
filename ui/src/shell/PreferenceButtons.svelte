<script lang="ts">
  import Moon from "@lucide/svelte/icons/moon";
  import Sun from "@lucide/svelte/icons/sun";
  import SunMoon from "@lucide/svelte/icons/sun-moon";
  import Button from "../components/Button.svelte";
  import { preferences } from "../lib/preferences.svelte";
  import { t } from "./messages";

  const THEMES = {
    system: { icon: SunMoon, next: "light" },
    light: { icon: Sun, next: "dark" },
    dark: { icon: Moon, next: "system" },
  } as const;

  const theme = $derived(THEMES[preferences.theme]);
  const other = $derived(preferences.language === "pl" ? "en" : "pl");
</script>

<div>
  <Button
    variant="quiet"
    small
    label={t.otherLanguage}
    lang={other}
    onclick={() => (preferences.language = other)}
  >
    <span class="muted">{other.toUpperCase()}</span>
  </Button>
  <Button
    variant="quiet"
    small
    icon={theme.icon}
    label={t.themes[preferences.theme]}
    onclick={() => (preferences.theme = theme.next)}
  />
</div>

<style>
  div {
    display: flex;
  }
</style>
