// The build replaces these with constants, once for each variant, and the optimiser drops the branches on them.

/** SIMD vectors in a batch, from 1 to 4. Each holds two runs. */
export declare const VECTORS: i32;

/** The size of an entry's feature index: 2 or 4. */
export declare const INDEX_BYTES: i32;

/** The size of an entry's value: 0 when all are 1, 2 for its place in the dictionary, or 8 for the number itself. */
export declare const VALUE_BYTES: i32;
