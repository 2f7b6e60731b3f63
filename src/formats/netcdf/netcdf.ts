import type { Dataset, Group } from "h5wasm/node";
import { NetCDFReader } from "netcdfjs";
import { cutShort, IncompleteFileError } from "../../errors.js";
import { type AttributeLookup, attribute, dataset, isHdf5, readNumbers, withHdf5 } from "../hdf5/hdf5.js";
import type { InputFile } from "../input-file.js";

export interface Variable {
  name: string;
  dimensions: string[];
  shape: number[];
  valueBytes: number;
  attribute: AttributeLookup;
  /** As stored, before scaling. */
  read(): ArrayLike<number>;
}

/** netCDF-3 and netCDF-4, seen alike. */
export interface Netcdf {
  attribute: AttributeLookup;
  variables: Variable[];
}

export function withNetcdf<Result>(file: InputFile, read: (netcdf: Netcdf) => Result): Result {
  return isHdf5(file) ? withHdf5(file, (root) => read(fromHdf5(root))) : read(fromClassic(file));
}

function fromHdf5(root: Group): Netcdf {
  const toVariable = (name: string, source: Dataset): Variable => {
    const shape = source.shape ?? [];
    const isOwnDimension = attribute(source, "CLASS")?.[0] === "DIMENSION_SCALE";
    const dimensionName = (axis: number): string =>
      isOwnDimension ? name : (source.get_attached_scales(axis)[0]?.split("/").at(-1) ?? `${name}/${axis}`);
    return {
      name,
      shape,
      valueBytes: source.metadata.size,
      dimensions: shape.map((_, axis) => dimensionName(axis)),
      attribute: (key) => attribute(source, key),
      read: () => readNumbers(source),
    };
  };
  const variables = root.keys().flatMap((name) => {
    const source = dataset(root, name);
    return source ? [toVariable(name, source)] : [];
  });
  return { attribute: (key) => attribute(root, key), variables };
}

interface ClassicAttribute {
  name: string;
  type: string;
  value: string | number | number[];
}

function fromClassic(file: InputFile): Netcdf {
  const reader = openClassic(file);
  const records = reader.recordDimension;
  const sizeOf = (id: number): number => (id === records.id ? records.length : reader.dimensions[id].size);
  const variables = reader.variables.map((variable): Variable => {
    const shape = variable.dimensions.map(sizeOf);
    const earlierRecordBytes = variable.record ? (records.length - 1) * (records.recordStep ?? 0) : 0;
    const endBytes = variable.offset + earlierRecordBytes + variable.size;
    // The last variable's padding to four bytes may be left out.
    if (endBytes - 3 > file.sizeBytes) throw cutShort(file.sizeBytes, endBytes);
    return {
      name: variable.name,
      shape,
      valueBytes: { char: 1, byte: 1, short: 2, double: 8 }[variable.type] ?? 4,
      dimensions: variable.dimensions.map((id) => reader.dimensions[id].name),
      attribute: classicAttributes(variable.attributes),
      read(): number[] {
        const stored = reader.getDataVariable(variable);
        const count = shape.slice(variable.record ? 1 : 0).reduce((product, size) => product * size, 1);
        // Each record, or the whole, comes padded to four bytes.
        const blocks = variable.record ? stored.map((record) => [record].flat()) : [stored.flat()];
        return blocks.flatMap((block) => block.slice(0, count).map((value) => signed(Number(value), variable.type)));
      },
    };
  });
  return { attribute: classicAttributes(reader.globalAttributes), variables };
}

function openClassic(file: InputFile): NetCDFReader {
  try {
    return new NetCDFReader(file.readWhole());
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new IncompleteFileError(`cut short at ${file.sizeBytes} bytes, inside its header; copy it again`);
  }
}

/** The library reads netCDF's signed bytes as unsigned. */
function signed(value: number, type: string): number {
  return type === "byte" && value > 127 ? value - 256 : value;
}

function classicAttributes(attributes: readonly ClassicAttribute[]): AttributeLookup {
  return (name) => {
    const found = attributes.find((each) => each.name === name);
    if (!found) return null;
    return [found.value].flat().map((value) => (typeof value === "string" ? value.trim() : signed(value, found.type)));
  };
}
