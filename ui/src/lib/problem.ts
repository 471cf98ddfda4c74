/** A failure as the backend reports it, already in the user's language. */
export interface Problem {
  code: string;
  message: string;
  remedy: string;
  /** The server's own words. */
  detail: string | null;
  /** The form field at fault. */
  field: string | null;
}
