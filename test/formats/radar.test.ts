import { describe, expect, test } from "vitest";
import { physicalValue } from "../../src/detection/volume.js";
import { setAttributes, writeHdf5 } from "../../src/formats/hdf5/hdf5.js";
import { inspectFile } from "../../src/formats/inspect.js";
import { parseCalibration } from "../../src/formats/radar/knmi.js";
import { readContent } from "../support/files.js";
import { scratchFile } from "../support/scratch.js";

/** Groups by path with their attributes; a typed array is a dataset of 4 rays. */
function hdf5File(nodes: Record<string, any>) {
  return scratchFile("volume", (path) =>
    writeHdf5(path, (root) => {
      for (const [name, node] of Object.entries(nodes)) {
        if (ArrayBuffer.isView(node))
          root.create_dataset({ name, data: node as any, shape: [4, (node as any).length / 4] });
        else setAttributes(name === "/" ? root : root.create_group(name), node);
      }
    }),
  );
}

function odim(changes: Record<string, any> = {}) {
  const nodes: Record<string, any> = {
    "/": { Conventions: "ODIM_H5/V2_2" },
    what: { object: "PVOL", date: "20210618", time: "190000", source: "WMO:06475;PLC:Somewhere" },
    where: { lat: 50, lon: 4, height: 100 },
    how: {},
    dataset7: {},
    "dataset7/what": { startdate: "20210618", starttime: "185012", gain: 0.5, offset: -32 },
    "dataset7/where": { elangle: Float32Array.of(0.3), rscale: 500, rstart: 2, nrays: 4, nbins: 1 },
    "dataset7/how": {},
    "dataset7/data1": {},
    "dataset7/data1/what": { quantity: "DBZH", nodata: 255, undetect: 0 },
    "dataset7/data1/data": Uint8Array.of(0, 255, 164, 254),
  };
  for (const [name, node] of Object.entries(changes))
    nodes[name] = ArrayBuffer.isView(node) ? node : { ...nodes[name], ...node };
  return hdf5File(nodes);
}

const sweepOf = (path: string) => readContent(path).volume.sweeps[0];
const dbzOf = (path: string) => {
  const { reflectivity } = sweepOf(path);
  return [...reflectivity.raw].map((raw) => physicalValue(reflectivity, raw));
};

describe("ODIM", () => {
  test("takes the sweep's time, inherits calibration, and keeps the three states", () => {
    const { volume, startTimeMs } = readContent(odim());
    expect(startTimeMs).toBe(Date.parse("2021-06-18T18:50:12Z"));
    expect(volume.radar).toEqual({
      id: "wmo06475",
      name: "Somewhere",
      latitude: 50,
      longitude: 4,
      antennaHeightM: 100,
    });
    expect(volume.sweeps[0]).toMatchObject({ elevationDeg: 0.3, rangeStartM: 2000, beamWidthDeg: 1 });
    expect(dbzOf(odim())).toEqual([-Infinity, Number.NaN, 50, 95]);
  });

  test.each([
    [{ nodata: 0 }, [-Infinity, 95.5, 50, 95]],
    [{ nodata: -1 }, [-Infinity, Number.NaN, 50, 95]],
    [{ undetect: 254 }, [-32, Number.NaN, 50, -Infinity]],
  ])("reads the markers %j", (markers, dbz) => {
    expect(dbzOf(odim({ "dataset7/data1/what": markers }))).toEqual(dbz);
  });

  test("reads floating-point data, whose markers are not exact in single precision", () => {
    const what = { gain: 1, offset: 0, nodata: -9999.9, undetect: -8888.8 };
    const path = odim({
      "dataset7/data1/what": what,
      "dataset7/data1/data": Float64Array.of(-8888.8, -9999.9, 50, Number.NaN),
    });
    expect(dbzOf(path)).toEqual([-Infinity, Number.NaN, 50, Number.NaN]);
  });

  test("has rstart in metres from version 2.4", () => {
    expect(sweepOf(odim({ "/": { Conventions: "ODIM_H5/V2_4" } })).rangeStartM).toBe(2);
  });

  test.each([
    [{}, [45, 135, 225, 315]],
    [{ astart: -45 }, [0, 90, 180, 270]],
    [{ astart: -45, startazA: Float64Array.of(100, 190, 280, 10) }, [145, 235, 325, 55]],
    [
      { startazA: Float64Array.of(359, 90, 180, 270), stopazA: Float64Array.of(3, 91, 181, 269) },
      [1, 90.5, 180.5, 269.5],
    ],
    [{ azangles: "0:2,2:2,2:4,4:6," }, [1, 2, 3, 5]],
  ])("finds the azimuths of %j", (how, azimuthsDeg) => {
    expect([...sweepOf(odim({ "dataset7/how": how })).azimuthsDeg]).toEqual(azimuthsDeg);
  });

  test.each([
    [{ startaz: 340, stopaz: 20 }, [345, 355, 365, 375]],
    [{ startaz: 100, stopaz: 99.5 }, [45, 135, 225, 315]],
  ])("spreads the rays of %j over their sector", (where, azimuthsDeg) => {
    expect([...sweepOf(odim({ "dataset7/where": where })).azimuthsDeg]).toEqual(azimuthsDeg);
  });

  test.each([
    [{ where: { height: -9999 } }, /height is -9999/],
    [{ "dataset7/where": { nrays: 1, nbins: 4 } }, /gates by rays/],
    [{ "dataset7/what": { gain: "" } }, /no gain/],
    [
      {
        dataset8: {},
        "dataset8/what": { startdate: "19700101", starttime: "000000" },
        "dataset8/where": { elangle: 1, rscale: 500, nrays: 4, nbins: 1 },
      },
      /dated from 1970/,
    ],
  ])("refuses the impossible %j", (changes, cause) => {
    expect(() => readContent(odim(changes))).toThrow(cause);
  });

  test.each([
    [{ "dataset7/data1/what": { quantity: "VRADH" } }, /holds VRADH/],
    [{ "dataset7/where": { elangle: 90 } }, /no slanting sweep/],
    [{ how: { malfunc: "True" } }, /malfunctioning/],
    [{ what: { object: "COMP" } }, /an image \(COMP\)/],
  ])("describes, but refuses, %j", (changes, cause) => {
    expect(inspectFile(odim(changes))).toMatchObject({
      kind: "radar",
      format: "ODIM_H5",
      unusable: expect.stringMatching(cause),
    });
  });

  test("takes its name, and a height in place of 0, from the user's sites", () => {
    const site = { id: "mine", name: "Mine", latitude: 50.005, longitude: 4, antennaHeightM: 77 };
    const path = odim({ where: { height: 0 } });
    expect(readContent(path, { sites: [site] }).volume.radar).toEqual({ ...site, latitude: 50 });
    expect(readContent(path).notes).toEqual([expect.stringContaining("no antenna height")]);
  });
});

describe("KNMI", () => {
  test("has longitude first, and its height from the table of sites", () => {
    const path = hdf5File({
      overview: {},
      radar1: { radar_location: Float32Array.of(5.179, 52.103), radar_name: "De_Bilt" },
      scan10: { scan_datetime: "15-AUG-2011;00:00:03.000", scan_elevation: Float32Array.of(1.1), scan_range_bin: 0.5 },
      "scan10/calibration": { calibration_Z_formulas: "GEO=0.5*PV+-31.5" },
      "scan10/scan_Z_data": Uint16Array.of(0, 163, 1, 1),
    });
    const { volume, startTimeMs } = readContent(path);
    expect(volume.radar).toMatchObject({ id: "nldbl", latitude: 52.103, antennaHeightM: 44 });
    expect(volume.sweeps[0]).toMatchObject({ elevationDeg: 1.1, gateLengthM: 500 });
    expect(startTimeMs).toBe(Date.parse("2011-08-15T00:00:03Z"));
    expect(dbzOf(path)).toEqual([-Infinity, 50, -31, -31]);
  });

  test("calibration is parsed, never evaluated", () => {
    expect(parseCalibration("GEO = 1.9e-3 * PV - 31.5")).toEqual({ gain: 0.0019, offset: -31.5 });
    expect(() => parseCalibration("GEO=process.exit()*PV+1")).toThrow(/not of the form/);
  });
});
