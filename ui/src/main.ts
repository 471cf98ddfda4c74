import { mount } from "svelte";
import App from "./App.svelte";
import { preferences } from "./lib/preferences.svelte";
import { blockBrowserKeys } from "./shell/browser-keys";
import "./styles/index.css";

preferences.restore();
blockBrowserKeys();
mount(App, { target: document.body });
