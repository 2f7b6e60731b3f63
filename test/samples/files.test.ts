import { expect, test } from "vitest";
import { inspectFile } from "../../src/formats/inspect.js";
import { latticePosition } from "../../src/geo/lattice.js";
import { DistrictMap } from "../../src/verification/district-map.js";
import { matchDay } from "../../src/verification/match-day.js";
import { emptyTable } from "../../src/verification/scores.js";
import { readContent } from "../support/files.js";
import { describeSamples, expected, sample } from "../support/samples.js";

describeSamples("real files", () => {
  test("every KNMI and ODIM volume agrees with other readers", () => {
    const volumes = Object.entries<any>(expected("volumes")).filter(([path]) => /^radar\/(knmi|odim)\//.test(path));
    expect(volumes.length).toBeGreaterThan(40);
    for (const [path, right] of volumes) {
      const found: any = inspectFile(sample(path));
      expect(found, path).toMatchObject({
        latitude: expect.closeTo(right.latitude),
        longitude: expect.closeTo(right.longitude),
        unusable: null,
      });
      expect(Math.abs(found.maxDbz - right.maxDbz), path).toBeLessThanOrEqual(0.1);
      expect(Math.abs(found.gatesAtLeast45Dbz - right.gatesAtLeast45Dbz), path).toBeLessThanOrEqual(
        0.02 * right.gatesAtLeast45Dbz,
      );
    }
  });

  test("every GRIB 1 file agrees with ecCodes to 6 digits", () => {
    const files = Object.entries<any>(expected("grib")).filter(([path]) => path.endsWith(".grib1"));
    expect(files.length).toBeGreaterThan(5);
    for (const [path, right] of files) {
      const [first] = (inspectFile(sample(path)) as any).messages;
      expect(first, path).toMatchObject({ points: right.points, missing: right.missing });
      for (const key of ["min", "max", "mean"])
        expect(Math.abs(first[key] / right[key] - 1), `${path} ${key}`).toBeLessThan(1e-6);
    }
  });

  test.each(["model/fmi_hirlam_ps_2015100901.grib1", "model/fmi_hirlam_t_hybrid_q2_2015100901.grib1"])(
    "%s is in its place",
    (path) => {
      const { at } = expected("grib")[path];
      const [{ lattice, values }] = readContent(sample(path)).fields;
      const position = latticePosition(lattice, at.index % lattice.columns, Math.floor(at.index / lattice.columns));
      expect(Math.abs(position.latitude - at.latitude)).toBeLessThan(0.001);
      expect(Math.abs(position.longitude - at.longitude)).toBeLessThan(0.001);
      expect(values[at.index] / at.value).toBeCloseTo(1, 5);
    },
  );

  test("a made-up season gives exactly the tables of a literal reading of Holleman (2001), 4.4", () => {
    const { districtMap, days, tables } = expected("matching");
    const codes = [...new Set<number>(districtMap.flat())].filter(Boolean).sort((a, b) => a - b);
    const footprints = codes.map((code) => ({
      runs: districtMap.flatMap((line: number[], row: number) =>
        line.flatMap((each, column) => (each === code ? [row, column, 1] : [])),
      ),
      offGridPixels: 0,
    }));
    const found = tables.map(({ tolerancePixels, threshold }: any) => {
      const map = new DistrictMap(footprints, () => tolerancePixels);
      const table = emptyTable();
      for (const { reported, pixels } of days) {
        const warned = pixels
          .filter((pixel: number[]) => pixel[2] > threshold)
          .sort((a: number[], b: number[]) => a[0] - b[0] || a[1] - b[1]);
        const warnings = warned.map(([row, column]: number[]) => map.near(column, row));
        for (const outcome of matchDay(
          codes.length,
          reported.map((code: number) => codes.indexOf(code)),
          warnings,
        ))
          table[outcome]++;
      }
      return { tolerancePixels, threshold, ...table };
    });
    expect(found).toEqual(tables);
  });
});
