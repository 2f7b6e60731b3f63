import { Dataset, File, Group, ready } from "h5wasm/node";
import { cutShort, damaged, IncompleteFileError, InputError, messageOf } from "../../errors.js";
import { withDeadline } from "../deadline.js";
import type { InputFile } from "../input-file.js";
import { hdf5Library } from "./library-state.js";

// Without this, a damaged chunk reads as wrong data and no error.
(await ready).activate_throwing_error_handler();

const SIGNATURE = "\x89HDF\r\n\x1a\n";
const MAX_DATASET_VALUES = 200e6;
// One damaged byte can send the library into an endless loop. A sound file takes a hundredth of this.
const LEAST_DEADLINE_MS = 15_000;
const DEADLINE_MS_PER_BYTE = 0.002;

export type AttributeLookup = (name: string) => (string | number)[] | null;
export type Node = Group | Dataset;
export type NumberArray =
  Int8Array | Uint8Array | Int16Array | Uint16Array | Int32Array | Uint32Array | Float32Array | Float64Array;

export function isHdf5(file: InputFile): boolean {
  return file.startsWith(SIGNATURE.slice(0, file.sizeBytes));
}

export function withHdf5<Result>(file: InputFile, read: (root: Group) => Result): Result {
  checkWhole(file);
  try {
    return withDeadline(LEAST_DEADLINE_MS + DEADLINE_MS_PER_BYTE * file.sizeBytes, () => {
      const root = new File(file.path, "r");
      try {
        return read(root);
      } finally {
        root.close();
      }
    });
  } catch (error) {
    if (error instanceof InputError) throw error;
    hdf5Library.hasFailed = true;
    // The last entry of the library's error stack is the root cause.
    const cause = [...messageOf(error).matchAll(/\(\): (.+)/g)].at(-1)?.[1] ?? messageOf(error);
    throw damaged(`HDF5: ${cause}`);
  }
}

/** The superblock holds the address at which the file ends. */
function checkWhole({ head, sizeBytes }: InputFile): void {
  if (head.length < 96) throw new IncompleteFileError(`cut short at ${sizeBytes} bytes; copy it again`);
  const version = head[8];
  const addressBytes = version < 2 ? head[13] : head[9];
  if (addressBytes !== 4 && addressBytes !== 8) return;
  const firstAddressAt = version < 2 ? 24 + 4 * version : 12;
  const endBytes = head.readUIntLE(firstAddressAt + 2 * addressBytes, Math.min(addressBytes, 6));
  if (sizeBytes < endBytes) throw cutShort(sizeBytes, endBytes);
}

export function writeHdf5(path: string, write: (root: Group) => void): void {
  const root = new File(path, "w");
  try {
    write(root);
  } finally {
    root.close();
  }
}

export function setAttributes(node: Node, attributes: Record<string, string | number | NumberArray>): void {
  for (const [name, value] of Object.entries(attributes)) {
    node.create_attribute(name, value, null, typeof value === "number" ? "<d" : null);
  }
}

export function child(parent: Group | null, name: string): Group | null {
  const found = parent?.keys().includes(name) ? parent.get(name) : null;
  return found instanceof Group ? found : null;
}

export function dataset(parent: Group, name: string): Dataset | null {
  const found = parent.keys().includes(name) ? parent.get(name) : null;
  return found instanceof Dataset ? found : null;
}

/** The groups `scan1`, `scan2` and so on, in numeric order. Their numbers may have gaps. */
export function numberedChildren(parent: Group, prefix: string): Group[] {
  const numberOf = (name: string): number => Number(name.slice(prefix.length));
  return parent
    .keys()
    .filter((name) => new RegExp(`^${prefix}\\d+$`).test(name))
    .sort((a, b) => numberOf(a) - numberOf(b))
    .flatMap((name) => child(parent, name) ?? []);
}

// Listing attributes is slow, and a reader asks each node for several.
const attributesByNode = new WeakMap<Node, Node["attrs"]>();

/** Always a list, since writers store single values both ways. Null if absent. */
export function attribute(node: Node | null, name: string): (string | number)[] | null {
  if (!node) return null;
  if (!attributesByNode.has(node)) attributesByNode.set(node, node.attrs);
  const value = attributesByNode.get(node)?.[name]?.value;
  if (value === undefined || value === null) return null;
  const items: unknown[] = Array.isArray(value) || ArrayBuffer.isView(value) ? Array.from<unknown>(value) : [value];
  return items.map((item) => (typeof item === "string" ? item.replaceAll("\0", "").trim() : Number(item)));
}

export function textAttribute(node: Node | null, name: string): string | null {
  const [value] = attribute(node, name) ?? [];
  return value === undefined ? null : String(value);
}

export function numberAttribute(node: Node | null, name: string): number | null {
  const [value] = attribute(node, name) ?? [];
  return value === undefined || value === "" || Number.isNaN(Number(value)) ? null : Number(value);
}

export function requiredNumber(node: Node | null, name: string): number {
  const value = numberAttribute(node, name);
  if (value === null || !Number.isFinite(value)) throw damaged(`${node?.path ?? "a group"} has no number ${name}`);
  return value;
}

export function readNumbers(source: Dataset): NumberArray {
  if (source.metadata.total_size > MAX_DATASET_VALUES) {
    throw new InputError(`${source.path} has more than ${MAX_DATASET_VALUES / 1e6} million values; cut the file down`);
  }
  const { value } = source;
  if (typeof value === "number" || typeof value === "bigint") return Float64Array.of(Number(value));
  if (value instanceof BigInt64Array || value instanceof BigUint64Array) return Float64Array.from(value, Number);
  if (ArrayBuffer.isView(value) && !(value instanceof Uint8ClampedArray)) return value;
  throw damaged(`${source.path} does not hold numbers`);
}
