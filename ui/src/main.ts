import { mount } from "svelte";
import App from "./App.svelte";
import { preferences } from "./lib/preferences.svelte";
import { blockBrowserKeys } from "./shell/browser-keys";
import { listenForZoomKeys } from "./shell/zoom-keys";
import "./styles/index.css";

preferences.restore();
blockBrowserKeys();
listenForZoomKeys();
mount(App, { target: document.body });
