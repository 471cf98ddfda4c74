import type { Availability } from "../../lib/bindings";
import { catalogue } from "../../lib/catalogue";

export const availabilityNames = catalogue<Record<Availability, string>>(
  { online: "Do pobrania", offline: "Tylko w placówce" },
  { online: "Available online", offline: "On site only" },
);

export const confidentialityNames = catalogue(
  { N: "Zwykły", R: "Poufny", V: "Ściśle poufny" },
  { N: "Normal", R: "Restricted", V: "Very restricted" },
);
