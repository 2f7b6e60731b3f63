/**
 * After a failure the HDF5 library keeps the file open and its metadata cached, so its thread must be replaced.
 * This is a module of its own so that asking does not load the library.
 */
export const hdf5Library = { hasFailed: false };
