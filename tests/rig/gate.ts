// A loopback port in front of one of the sandbox's, where a test decides when connections go on.

import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { pipeline } from "node:stream";
import { afterAll } from "vitest";

/** It lasts for the whole test file, and lets everything through until `close`. */
export async function startGate(sandboxPort: number) {
  const accepted: Socket[] = [];
  const waiting: Socket[] = [];
  let isOpen = true;

  function passOn(socket: Socket) {
    pipeline(socket, connect(sandboxPort, "127.0.0.1").setNoDelay(), socket, () => undefined);
  }

  /** Breaks the connections accepted so far, or only the first `count` of them. */
  function cut(count = accepted.length) {
    for (const socket of accepted.slice(0, count)) socket.destroy();
  }

  const server = createServer({ noDelay: true }, (socket) => {
    socket.on("error", () => undefined);
    accepted.push(socket);
    if (isOpen) passOn(socket);
    else waiting.push(socket);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address() as AddressInfo;
  afterAll(() => {
    server.close();
    cut();
  });

  return {
    /** An edit of the set-up file that puts the gate in the place of the sandbox's port. */
    inSetup: (text: string) => text.replaceAll(`localhost:${sandboxPort}"`, `localhost:${port}"`),
    /** How many connections it has accepted in all. */
    connections: () => accepted.length,
    /** How many wait for `open`. */
    waiting: () => waiting.length,
    /** New connections wait, and hear nothing. */
    close() {
      isOpen = false;
    },
    open() {
      isOpen = true;
      for (const socket of waiting.splice(0)) passOn(socket);
    },
    cut,
  };
}
