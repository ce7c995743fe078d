// Starts the simulator, and a browser on it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chromium } from "playwright-core";
import { CLI, folderWith } from "./cli.js";
import { findProgram } from "./needs.js";

const QUIET = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

const servers = new Map();

export function stopSimulator(address) {
  servers.get(address).kill();
  return once(servers.get(address), "exit");
}

export const startSimulator = (test, ...args) => startSimulatorAt(test, folderWith(test), ...args);

/** `home` is where it keeps the card of its own. */
export async function startSimulatorAt(test, home, ...args) {
  const env = { ...process.env, XDG_DATA_HOME: home };
  const server = spawn(process.execPath, [CLI, "simulate", "--no-open", "--port", "0", ...args], {
    env,
    stdio: ["ignore", "pipe", "inherit"],
  });
  test.after(() => server.kill());
  const [line] = await Promise.race([once(server.stdout, "data"), once(server, "exit")]);
  const [address] = /http\S+/.exec(line);
  servers.set(address, server);
  return address;
}

export async function openPage(test, address, options = {}) {
  const browser = await chromium.launch({ executablePath: findProgram("chromium"), args: QUIET });
  test.after(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1340, height: 932 }, ...options });
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  await page.goto(address);
  return { page, errors };
}
