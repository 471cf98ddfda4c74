<script lang="ts">
  import KeyRound from "@lucide/svelte/icons/key-round";
  import UsersRound from "@lucide/svelte/icons/users-round";
  import { untrack } from "svelte";
  import Button from "../components/Button.svelte";
  import type { SignedIn } from "../lib/bindings";
  import { fullName, roleNames } from "../lib/names";
  import { t } from "./account-messages";
  import PasswordDialog from "./PasswordDialog.svelte";
  import { isAssistant, lacksPrincipal } from "./post";
  import PostDialog from "./PostDialog.svelte";

  let { user }: { user: SignedIn } = $props();

  let dialog = $state<"post" | "password" | null>(
    untrack(() => lacksPrincipal(user)) ? "post" : null,
  );

  const name = $derived(fullName(user.member));
  const post = $derived.by(() => {
    const role = user.member.posts[user.post]?.role;
    const principal = user.principals.find(({ login }) => login === user.acting_for);
    return [role && roleNames[role], principal && t.actingFor(principal.name), user.workplace]
      .filter(Boolean)
      .join(" · ");
  });

  function close() {
    dialog = null;
  }
</script>

<p title="{name} · {post}">
  <span class="name truncate">{name}</span>
  <span class="post muted truncate">{post}</span>
</p>
<div>
  {#if user.member.posts.length > 1 || isAssistant(user)}
    <Button
      variant={lacksPrincipal(user) ? "primary" : "quiet"}
      small
      icon={UsersRound}
      label={isAssistant(user) ? t.changePrincipal : t.changePost}
      onclick={() => (dialog = "post")}
    />
  {/if}
  <Button
    variant="quiet"
    small
    icon={KeyRound}
    label={t.changePassword}
    onclick={() => (dialog = "password")}
  />
</div>
{#if dialog === "post"}<PostDialog {user} onclose={close} />{/if}
{#if dialog === "password"}<PasswordDialog onclose={close} />{/if}

<style>
  p {
    display: grid;
    max-width: 22rem;
    margin-right: auto;
    padding-left: var(--space-4);
    border-left: 1px solid var(--border);
    line-height: 1.3;
  }
  div {
    display: flex;
    margin-right: calc(-1 * var(--space-3));
  }
  .name {
    font-size: var(--text-sm);
    font-weight: 550;
  }
  .post {
    font-size: var(--text-xs);
  }
  @media (max-width: 52rem) {
    p {
      display: flex;
      align-items: baseline;
      gap: var(--space-2);
      min-width: 0;
      max-width: none;
      padding: 0;
      border: 0;
    }
    .name {
      flex: none;
      max-width: 100%;
    }
  }
</style>
