import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished } from "vitest";
import { packagePath } from "../../src/package-root.js";

type Environment = Record<string, string>;

/** The built command, with none of the developer's own settings. */
export function startHagel(args: string[], environment: Environment) {
  const child = spawn(process.execPath, [packagePath("dist/src/cli/main.js"), ...args], {
    env: { PATH: process.env.PATH, ...environment },
  });
  const output = { stdout: "", stderr: "" };
  child.stdout.on("data", (text) => {
    output.stdout += text;
  });
  child.stderr.on("data", (text) => {
    output.stderr += text;
  });
  const ended = once(child, "close").then(([exitCode]) => ({ exitCode, ...output }));
  onTestFinished(async () => {
    child.kill();
    await ended;
  });
  return { child, output, ended };
}

export function hagel(args: string[], environment: Environment) {
  return startHagel(args, environment).ended;
}

export function eventually<Value>(read: () => Value) {
  return expect.poll(read, { timeout: 120_000, interval: 250 });
}

export async function startServer(command: "serve" | "demo", environment: Environment) {
  const server = startHagel([command, "--port", "0"], environment);
  await eventually(() => server.output.stdout + server.output.stderr).toContain("/graphql");
  const url = /(http:\S+)\/graphql/.exec(server.output.stdout)![1];
  async function ask(query: string, variables?: object): Promise<any> {
    const headers = { "content-type": "application/json" };
    return (
      await fetch(`${url}/graphql`, { method: "POST", headers, body: JSON.stringify({ query, variables }) })
    ).json();
  }
  return { ...server, url, ask };
}
