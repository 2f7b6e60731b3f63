import { expect, test } from "vitest";
import { box, readContent } from "../support/files.js";
import { scratchFile } from "../support/scratch.js";

const feature = (properties: object, coordinates = box(5, 52, 6, 53)) => ({
  properties,
  geometry: { type: "MultiPolygon", coordinates },
});
const read = (features: object[], name = "areas.json", options = {}, more = {}) =>
  readContent(scratchFile(name, JSON.stringify({ type: "FeatureCollection", features, ...more })), options);

test("CBS municipalities get one spelling and one set", () => {
  const expected = { set: "nl-municipalities", districts: [{ code: "GM0743", name: "Asten" }] };
  expect(read([feature({ Code: 743, Gemeentenaam: "Asten" })])).toMatchObject(expected);
  expect(read([feature({ id: 1, statcode: "GM0743", statnaam: "Asten" })])).toMatchObject(expected);
});

test("other codes stay as they are, in a set named after the file", () => {
  expect(read([feature({ code: "0743" })], "US Counties 2020.json")).toMatchObject({
    set: "us-counties",
    districts: [{ code: "0743", name: "0743" }],
  });
});

test("the year comes from the option, else the features, else the file's name", () => {
  const dated = [feature({ code: "A", jrstatcode: "2016GM0001" })];
  expect(read(dated, "x_2019.json", { districtYear: 2025 }).year).toBe(2025);
  expect(read(dated, "x_2019.json").year).toBe(2016);
  expect(read([feature({ code: "A" })], "x_2019.json").year).toBe(2019);
  expect(read([feature({ code: "A" })], "x_120190.json").year).toBeNull();
});

test("land and water make one district", () => {
  const { districts } = read([feature({ code: "A" }), feature({ code: "A" }, box(6, 52, 7, 53))]);
  expect(districts.map((district: any) => district.outline.length)).toEqual([2]);
});

test("RD metres are recognised without being declared", () => {
  const [district] = read([feature({ code: "A" }, box(155_000, 463_000, 156_000, 464_000))]).districts;
  expect(district.outline[0][0][0]).toEqual([expect.closeTo(5.38721, 4), expect.closeTo(52.15517, 4)]);
});

test.each([
  [[feature({ colour: "red" })], {}, /no code among/],
  [[feature({ code: "A" }), feature({ code: null })], {}, /polygon 2 has no code/],
  [[{ properties: { code: "A" }, geometry: { type: "Point", coordinates: [5, 52] } }], {}, /no feature is a polygon/],
  [[feature({ code: "A" }, [[[["5", "52"]]]] as any)], {}, /feature 1 has coordinates/],
  [
    [feature({ code: "A" }, box(1e5, 4e5, 2e5, 5e5))],
    { crs: { properties: { name: "EPSG:27700" } } },
    /EPSG:27700.*ogr2ogr/,
  ],
])("bad boundaries %# are refused with the cause", (features, more, cause) => {
  expect(() => read(features, "areas.json", {}, more)).toThrow(cause);
});

test("a code that the features share is not taken for theirs", () => {
  const { districts } = read(["a", "b"].map((id) => feature({ country_code: "NL", id })));
  expect(districts.map((district: any) => district.code)).toEqual(["a", "b"]);
});
