// A user's desktop that shares nothing with the real one: its own folders, bus, keyring and screen.

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { vi } from "vitest";
import { type Daemon, removeFolder, start, temporaryFolder, tool } from "./programs";

export interface DesktopOptions {
  /** An unlocked gnome-keyring; there is one unless this is false. */
  keyring?: boolean;
  /** An X server: true for 1366×768, or a size such as "1920x1080". */
  display?: boolean | string;
}

export interface Desktop {
  /** The user's own folder, `HOME`. */
  folder: string;
  /** Pass this as `env` to put a program on this desktop. */
  env: Record<string, string>;
  stop(): Promise<void>;
}

// It names no service folder, so nothing starts by itself: no portal takes over GTK's file
// dialogs, and a desktop without a keyring stays without one.
const busConfiguration = (socket: string) => `<busconfig>
  <type>session</type>
  <listen>unix:path=${socket}</listen>
  <auth>EXTERNAL</auth>
  <policy context="default">
    <allow send_destination="*"/>
    <allow receive_sender="*"/>
    <allow own="*"/>
  </policy>
</busconfig>`;

export async function startDesktop(options: DesktopOptions = {}): Promise<Desktop> {
  const folder = temporaryFolder("desktop");
  const env: Record<string, string> = {
    HOME: folder,
    DBUS_SESSION_BUS_ADDRESS: `unix:path=${join(folder, "bus")}`,
    GTK_USE_PORTAL: "0",
    GIO_USE_VFS: "local",
    GSETTINGS_BACKEND: "memory",
    NO_AT_BRIDGE: "1",
  };
  for (const name of ["DATA_HOME", "CONFIG_HOME", "CACHE_HOME", "STATE_HOME", "RUNTIME_DIR"]) {
    env[`XDG_${name}`] = join(folder, name.replace(/_.*/, "").toLowerCase());
    mkdirSync(env[`XDG_${name}`], { mode: 0o700 });
  }
  // GTK's dialogs accept no typed path while they show the recent files.
  mkdirSync(join(folder, "config/gtk-3.0"));
  writeFileSync(
    join(folder, "config/gtk-3.0/settings.ini"),
    "[Settings]\ngtk-recent-files-enabled=0\n",
  );
  const daemons: Daemon[] = [];
  const launch = (program: string, args: string[], input?: string) => {
    daemons.unshift(start(program, args, { env, input }));
    return daemons[0];
  };

  const configuration = join(folder, "bus.conf");
  writeFileSync(configuration, busConfiguration(join(folder, "bus")));
  const bus = launch("dbus-daemon", [
    "--nofork",
    "--print-address",
    "--config-file",
    configuration,
  ]);
  await bus.waitFor(/unix:path=.*guid=/);

  if (options.keyring ?? true) {
    launch("gnome-keyring-daemon", ["--foreground", "--unlock", "--components=secrets"], "test");
    await keyringUnlocked(env);
  }
  if (options.display) {
    const size = options.display === true ? "1366x768" : options.display;
    const screen = ["-screen", "0", `${size}x24`];
    const server = launch("Xvfb", ["-displayfd", "1", "-nolisten", "tcp", "-noreset", ...screen]);
    env.DISPLAY = `:${(await server.waitFor(/^(\d+)\n/))[1]}`;
    env.GDK_BACKEND = "x11";
  }

  return {
    folder,
    env,
    async stop() {
      for (const daemon of daemons) await daemon.stop();
      removeFolder(folder);
    },
  };
}

async function keyringUnlocked(env: Record<string, string>) {
  const question = [
    "--print-reply",
    "--dest=org.freedesktop.secrets",
    "/org/freedesktop/secrets/aliases/default",
    "org.freedesktop.DBus.Properties.Get",
    "string:org.freedesktop.Secret.Collection",
    "string:Locked",
  ];
  const ask = async () => {
    const reply = await tool("dbus-send", question, { env });
    if (!reply.includes("boolean false")) throw new Error("The keyring is still locked");
  };
  await vi.waitFor(ask, { timeout: 60_000, interval: 100 });
}
