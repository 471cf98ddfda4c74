import type { SignedIn } from "../lib/bindings";

export function isAssistant(user: SignedIn): boolean {
  return user.member.posts[user.post]?.role === "ASYS";
}

export function lacksPrincipal(user: SignedIn): boolean {
  return isAssistant(user) && user.acting_for === null;
}

/** Changes whenever P1 would see a different caller. */
export function callerKey(user: SignedIn): string {
  return [user.member.login, user.post, user.acting_for].join(" ");
}
