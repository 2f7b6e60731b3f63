import { readdirSync, readFileSync } from "node:fs";
import { ApolloServer, type ApolloServerPlugin } from "@apollo/server";
import { unwrapResolverError } from "@apollo/server/errors";
import {
  ApolloServerPluginInlineTraceDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from "@apollo/server/plugin/disabled";
import { GraphQLError, type GraphQLFormattedError } from "graphql";
import type { Logger } from "pino";
import { InputError } from "../errors.js";
import { packagePath } from "../package-root.js";
import type { Context } from "./context.js";
import { archiveResolvers } from "./resolvers/archive.js";
import { districtResolvers } from "./resolvers/districts.js";
import { layerResolvers } from "./resolvers/layers.js";
import { periodResolvers } from "./resolvers/periods.js";
import { productResolvers } from "./resolvers/products.js";
import { scalarResolvers } from "./resolvers/scalars.js";
import { verificationResolvers } from "./resolvers/verification.js";

export const INTERNAL_ERROR = "Hagel could not answer; the cause is in its log";

export function readSchemaFiles(): string[] {
  return readdirSync(packagePath("schema"))
    .sort()
    .map((name) => readFileSync(packagePath("schema", name), "utf8"));
}

/** Whatever a client asks of the demo, the reply says that it is made up. */
const markSimulated: ApolloServerPlugin<Context> = {
  requestDidStart: async () => ({
    willSendResponse: async ({ contextValue, response: { body } }) => {
      if (contextValue.archive.info.simulated && body.kind === "single")
        body.singleResult.extensions = { simulated: true };
    },
  }),
};

export async function startGraphql(log: Logger): Promise<ApolloServer<Context>> {
  const server = new ApolloServer<Context>({
    typeDefs: readSchemaFiles(),
    resolvers: [
      scalarResolvers,
      archiveResolvers,
      productResolvers,
      periodResolvers,
      layerResolvers,
      districtResolvers,
      verificationResolvers,
    ],
    logger: log,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    formatError: (formatted, error) => formatError(formatted, unwrapResolverError(error), log),
    // Left on, these would reach out to Apollo's services.
    plugins: [
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginInlineTraceDisabled(),
      markSimulated,
    ],
  });
  await server.start();
  return server;
}

function formatError(formatted: GraphQLFormattedError, cause: unknown, log: Logger): GraphQLFormattedError {
  if (cause instanceof InputError) return { ...formatted, extensions: { code: "BAD_USER_INPUT" } };
  if (cause instanceof GraphQLError) return formatted;
  log.error({ err: cause, path: formatted.path }, "a query failed");
  return { ...formatted, message: INTERNAL_ERROR };
}
