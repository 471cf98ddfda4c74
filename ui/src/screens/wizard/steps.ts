export const STEPS = [
  "environment",
  "certificates",
  "clinic",
  "administrator",
  "recovery",
  "test",
  "backup",
] as const;

export type StepName = (typeof STEPS)[number];
