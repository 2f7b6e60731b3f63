import { GraphQLError, GraphQLScalarType } from "graphql";
import { isoTime, parseIsoDate, parseIsoTime } from "../../time.js";
import type { Resolvers } from "../generated/types.js";

function notA(what: string, value: unknown): never {
  throw new GraphQLError(`${JSON.stringify(value)} is not ${what}, in the years 1900 to 2199`);
}

export const scalarResolvers: Resolvers = {
  Date: new GraphQLScalarType({
    name: "Date",
    parseValue: (value) => parseIsoDate(String(value)) ?? notA("a date such as 2021-06-18", value),
  }),
  DateTime: new GraphQLScalarType({
    name: "DateTime",
    serialize: (value) => isoTime(Number(value)),
    parseValue: (value) => new Date(parseIsoTime(String(value)) ?? notA("a time such as 2021-06-18T18:50:00Z", value)),
  }),
};
