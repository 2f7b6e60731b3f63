import type { Group } from "h5wasm/node";
import type { Sweep, Volume } from "../../detection/volume.js";
import { setAttributes, writeHdf5 } from "../hdf5/hdf5.js";

/** Writes a volume whose rays are evenly spaced from north, as ODIM_H5 2.2. */
export function writeOdim(path: string, { radar, wavelengthCm, sweeps }: Volume, simulated: boolean): void {
  writeHdf5(path, (root) => {
    const [date, time] = dateAndTime(Math.min(...sweeps.map((sweep) => sweep.startTimeMs)));
    const source = `NOD:${radar.id},PLC:${radar.name}`;
    setAttributes(root, { Conventions: "ODIM_H5/V2_2" });
    setAttributes(root.create_group("what"), { object: "PVOL", version: "H5rad 2.2", date, time, source });
    setAttributes(root.create_group("where"), {
      lat: radar.latitude,
      lon: radar.longitude,
      height: radar.antennaHeightM,
    });
    setAttributes(root.create_group("how"), { simulated: simulated ? "True" : "False", wavelength: wavelengthCm ?? 0 });
    for (const [index, sweep] of sweeps.entries()) writeSweep(root.create_group(`dataset${index + 1}`), sweep);
  });
}

function writeSweep(scan: Group, sweep: Sweep): void {
  const [startdate, starttime] = dateAndTime(sweep.startTimeMs);
  const shape = [sweep.azimuthsDeg.length, sweep.gates];
  setAttributes(scan.create_group("what"), {
    product: "SCAN",
    startdate,
    starttime,
    enddate: startdate,
    endtime: starttime,
  });
  setAttributes(scan.create_group("how"), { beamwidth: sweep.beamWidthDeg });
  setAttributes(scan.create_group("where"), {
    elangle: sweep.elevationDeg,
    nrays: shape[0],
    nbins: shape[1],
    rstart: sweep.rangeStartM / 1000,
    rscale: sweep.gateLengthM,
    a1gate: 0,
  });
  const { raw, gain, offset, noEchoRaw, notObservedRaw } = sweep.reflectivity;
  const moment = scan.create_group("data1");
  const markers = { undetect: noEchoRaw ?? Number.NaN, nodata: notObservedRaw ?? Number.NaN };
  setAttributes(moment.create_group("what"), { quantity: "DBZH", gain, offset, ...markers });
  moment.create_dataset({ name: "data", data: raw, shape, chunks: shape, compression: "gzip", compression_opts: 1 });
}

function dateAndTime(timeMs: number): [date: string, time: string] {
  const digits = new Date(timeMs).toISOString().replace(/\D/g, "");
  return [digits.slice(0, 8), digits.slice(8, 14)];
}
