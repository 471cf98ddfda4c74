import { mount } from "svelte";
import App from "./App.svelte";
import { preferences } from "./lib/preferences.svelte";
import { blockBrowserKeys } from "./shell/browser-keys";
import { showUnhandledRejections } from "./shell/rejections";
import { listenForZoomKeys } from "./shell/zoom-keys";
import "./styles/index.css";

preferences.restore();
blockBrowserKeys();
listenForZoomKeys();
showUnhandledRejections();

mount(App, { target: document.body });
