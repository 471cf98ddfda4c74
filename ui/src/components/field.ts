export interface FieldProps {
  label: string;
  hint?: string;
  error?: string | null;
  /** Says "(optional)" after the label; required fields are not marked. */
  optional?: boolean;
  /** Keeps the label for screen readers only. */
  hideLabel?: boolean;
  width?: "short" | "medium" | "full";
}

export interface RadioSetProps extends Pick<FieldProps, "label" | "hint" | "error" | "hideLabel"> {
  disabled?: boolean;
}

export interface ChoiceProps<T> extends RadioSetProps {
  value: T;
  options: readonly Option<T>[];
}

export interface Option<T> {
  value: T;
  label: string;
  hint?: string;
  disabled?: boolean;
}

/** The attributes that tie a control to the hint and error that `FieldNotes` shows for `id`. */
export function describedBy(id: string, hint?: string, error?: string | null) {
  const notes = [error && `${id}-error`, hint && `${id}-hint`].filter(Boolean);
  return {
    "aria-describedby": notes.join(" ") || undefined,
    "aria-invalid": error ? true : undefined,
  };
}

/** Nothing typed here may be remembered, corrected or sent to a spelling service. */
export const PRIVATE_INPUT = {
  autocomplete: "off",
  autocapitalize: "off",
  spellcheck: false,
} as const;
