// The shape of a JSON answer, and what of it a change would take away from a script.

/** The types seen at each path, such as `.documents[].title`. Words of a fixed set are in quotes. */
export type Shape = Record<string, string[]>;

export interface ShapedAnswer {
  /** The command's words, without its arguments. */
  command: string;
  status: number | null;
  shape: Shape;
}

/** By the name of a case, such as `edm get` or `edm get: refused`. */
export type Answers = Record<string, ShapedAnswer>;

/** Where a script would compare the text. */
const FIXED_WORDS =
  /\.(status|step|verdict|decision|kind|availability|action|result|purpose|roles\[\]|(error|problem|warnings\[\])\.code)$/;

/** Of a key that only some of a list's items have. */
const ABSENT = "absent";

export function shapeOf(value: unknown): Shape {
  const shape: Shape = {};
  const visit = (path: string, values: unknown[]) => {
    const types = values.flatMap((each) => typesOf(path, each));
    shape[path || "."] = [...new Set(types)].sort();

    const items = values.filter((each) => Array.isArray(each)).flat();
    if (items.length > 0) visit(`${path}[]`, items);

    const objects = values.filter(isObject);
    for (const key of new Set(objects.flatMap(Object.keys))) {
      const members = objects.map((object) => object[key]);
      visit(`${path}.${key}`, members);
    }
  };
  visit("", [value]);
  return shape;
}

/** A line for each way in which a script that read `released` may fail on `present`. */
export function brokenAnswers(released: Answers, present: Answers): string[] {
  const broken = [];
  for (const [name, before] of Object.entries(released)) {
    if (!(name in present)) {
      broken.push(`${name}: is no longer tried`);
      continue;
    }

    const now = present[name];
    if (now.status !== before.status) {
      broken.push(`${name}: exits with ${now.status}, not ${before.status}`);
    }
    for (const [path, types] of Object.entries(before.shape)) {
      const change = breakingChange(types, now.shape[path]);
      if (change) broken.push(`${name}: ${path} ${change}`);
    }
  }
  return broken;
}

function breakingChange(before: string[], now: string[] | undefined): string | undefined {
  if (!now) return "is gone";

  const lost = before.filter((type) => type !== "null" && type !== ABSENT && !now.includes(type));
  if (lost.length > 0) return `is no longer ${lost.join(" or ")}`;

  // A value that was only ever null has shown no type, so it may be filled with any.
  const hadNoType = before.every((type) => type === "null");
  const isHarmless = (type: string) => type.startsWith('"') || (hadNoType && type !== ABSENT);
  const gained = now.filter((type) => !before.includes(type) && !isHarmless(type));
  return gained.length > 0 ? `may now be ${gained.join(" or ")}` : undefined;
}

function typesOf(path: string, value: unknown): string[] {
  if (value === undefined) return [ABSENT];
  if (value === null) return ["null"];
  if (Array.isArray(value)) return ["array"];
  if (typeof value === "string" && FIXED_WORDS.test(path)) return ["string", `"${value}"`];
  return [typeof value];
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
