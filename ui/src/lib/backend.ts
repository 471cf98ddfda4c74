/** What a screen needs to talk to the backend. Its types come from `bindings`. */
export { commands } from "./bindings";
export { bytesOf } from "./base64";
export { desk } from "./desk.svelte";
export { onFilesDropped, onHappened } from "./events";
export { toProblem } from "./problem";
export { Task } from "./task.svelte";
export { screenVisibility } from "./visibility";
