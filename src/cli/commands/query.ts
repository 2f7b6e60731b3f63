import { readFileSync } from "node:fs";
import { GraphQLError, parse, print, separateOperations } from "graphql";
import { z } from "zod";
import { createContext } from "../../api/context.js";
import { startGraphql } from "../../api/graphql-server.js";
import { localUrl } from "../../api/http-server.js";
import { InputError, messageOf } from "../../errors.js";
import { decodeText } from "../../formats/text.js";
import { runHere } from "../../pipeline/workers/tasks.js";
import type { Settings } from "../settings.js";
import { connectArchive, createLog, withCleanup } from "../startup.js";

export interface QueryOptions {
  variables?: string;
  operation?: string;
}

export function query(document: string, options: QueryOptions, settings: Settings): Promise<void> {
  const request = {
    query: onlyOperation(readDocument(document), options.operation),
    variables: parseVariables(options.variables),
    operationName: options.operation,
  };
  return withCleanup(async (defer) => {
    const archive = await connectArchive(settings, "read", defer);
    const graphql = await startGraphql(createLog(settings));
    defer(() => graphql.stop());
    const baseUrl = settings.publicUrl ?? localUrl(settings.host, settings.port);
    const contextValue = createContext({ archive, run: runHere(archive) }, baseUrl);
    const { body } = await graphql.executeOperation(request, { contextValue });
    if (body.kind !== "single") throw new Error("the reply came in parts");
    console.log(JSON.stringify(body.singleResult, null, 2));
    if (body.singleResult.errors) process.exitCode = 1;
  });
}

/** Every GraphQL document has a brace, and hardly any path. */
function readDocument(textOrPath: string): string {
  if (textOrPath.includes("{")) return textOrPath;
  try {
    return decodeText(readFileSync(textOrPath)) ?? "";
  } catch (error) {
    throw new InputError(
      `${textOrPath}: neither GraphQL nor a readable file (${messageOf(error)}); put the query in quotes`,
    );
  }
}

/** A file of many operations stays usable when another of them is not valid here. */
function onlyOperation(document: string, name: string | undefined): string {
  try {
    const operation = name === undefined ? undefined : separateOperations(parse(document))[name];
    return operation ? print(operation) : document;
  } catch (error) {
    // The server words a syntax error as part of its reply.
    if (error instanceof GraphQLError) return document;
    throw error;
  }
}

function parseVariables(json = "{}"): Record<string, unknown> {
  try {
    return z.record(z.string(), z.unknown()).parse(JSON.parse(json));
  } catch {
    throw new InputError(`--variables must be a JSON object, such as '{"date": "2021-06-18"}'`);
  }
}
