import type { Field, MemberForm, PostForm } from "../../../lib/bindings";

/** The fields of a member's form that show their own errors. */
export const MEMBER_FIELDS: readonly Field[] = [
  "login",
  "given_name",
  "family_name",
  "password",
  "admin",
  "post_number",
  "post_workplace_code",
];

export function blankMember(): MemberForm {
  return {
    login: "",
    given_name: "",
    family_name: "",
    admin: false,
    disabled: false,
    posts: [blankPost()],
    password: null,
  };
}

export function blankPost(): PostForm {
  return {
    role: "LEK",
    number: "",
    number_confirmed: false,
    workplace_code: "",
    workplace_name: "",
  };
}
