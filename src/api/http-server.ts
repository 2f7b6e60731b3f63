import type { AddressInfo } from "node:net";
import { fastifyApolloHandler } from "@as-integrations/fastify";
import { type FastifyError, fastify } from "fastify";
import type { Logger } from "pino";
import { hasErrorCode, InputError, messageOf } from "../errors.js";
import { createContext, type Services } from "./context.js";
import { addExplorerAssets, explorerPage } from "./explorer.js";
import { INTERNAL_ERROR, startGraphql } from "./graphql-server.js";
import { addMapRoutes } from "./map-routes.js";

export interface HttpSettings {
  host: string;
  port: number;
  /** The address that clients use, if a proxy hides ours. */
  publicUrl: string | null;
}

export interface HttpServer {
  url: string;
  close(): Promise<void>;
}

export function localUrl(host: string, port: number): string {
  return `http://${host.includes(":") ? `[${host}]` : host}:${port}`;
}

export async function startHttpServer(
  services: Services,
  { host, port, publicUrl }: HttpSettings,
  log: Logger,
): Promise<HttpServer> {
  const graphql = await startGraphql(log);
  const answer = fastifyApolloHandler(graphql, {
    context: async (request) => createContext(services, publicUrl ?? `http://${request.host}`),
  });

  const app = fastify();
  app.setErrorHandler((error: FastifyError, request, reply) => {
    const status = error instanceof InputError ? 400 : (error.statusCode ?? 500);
    if (status >= 500) log.error({ err: error, url: request.url }, "a request failed");
    const message = status >= 500 ? INTERNAL_ERROR : error.message;
    return reply.status(status).send(request.routeOptions.url === "/graphql" ? { errors: [{ message }] } : { message });
  });
  app.get("/", (_, reply) => reply.redirect("graphql"));
  app.post("/graphql", answer);
  app.get<{ Reply: string }>("/graphql", async (request, reply) => {
    const wantsPage = !/[?&]query=/.test(request.url) && !request.headers.accept?.includes("json");
    return wantsPage
      ? reply.type("text/html; charset=utf-8").send(await explorerPage(services.archive))
      : answer.call(app, request, reply);
  });
  addExplorerAssets(app);
  addMapRoutes(app, services);

  await app.listen({ host, port }).catch((error: unknown) => {
    if (hasErrorCode(error, "EADDRINUSE")) throw new InputError(`port ${port} is in use; choose another with --port`);
    throw new InputError(`cannot listen on ${host}:${port} (${messageOf(error)}); check --host and --port`);
  });
  return {
    url: localUrl(host, (app.server.address() as AddressInfo).port),
    async close(): Promise<void> {
      await app.close();
      await graphql.stop();
    },
  };
}
