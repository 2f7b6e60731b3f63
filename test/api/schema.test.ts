import { buildSchema, type GraphQLEnumType, isEnumType, isScalarType, isSpecifiedScalarType } from "graphql";
import { expect, test } from "vitest";
import { readSchemaFiles } from "../../src/api/graphql-server.js";
import { MESH_FITS, POH_CURVES } from "../../src/detection/product.js";
import { PRODUCTS } from "../../src/detection/products.js";

const schema = buildSchema(readSchemaFiles().join("\n"));
const valuesOf = (name: string) => (schema.getType(name) as GraphQLEnumType).getValues();

test("every type, field, argument and value is described", () => {
  const types = Object.values(schema.getTypeMap()).filter(
    (type) => !type.name.startsWith("__") && !isSpecifiedScalarType(type),
  );
  const members = (type: any): any[] => {
    if (isScalarType(type)) return [];
    return isEnumType(type)
      ? [...type.getValues()]
      : Object.values(type.getFields()).flatMap((field: any) => [field, ...(field.args ?? [])]);
  };
  const all = types.flatMap((type) =>
    [type, ...members(type)].map((member) => ({ at: `${type.name}.${member.name}`, member })),
  );
  expect(all.length).toBeGreaterThan(200);
  expect(all.filter(({ member }) => !member.description).map(({ at }) => at)).toEqual([]);
});

test("the enums are those of the registry, with the same units", () => {
  expect(valuesOf("Product").map(({ name, description }) => [name, description])).toEqual(
    PRODUCTS.map(({ name, unit }) => [name, expect.stringContaining(unit === "1" ? "0 to 1" : `in ${unit}`)]),
  );
  expect(valuesOf("PohCurve").map(({ name }) => name)).toEqual(POH_CURVES);
  expect(valuesOf("MeshFit").map(({ name }) => name)).toEqual(MESH_FITS);
});
