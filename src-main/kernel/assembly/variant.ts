// The build replaces these with constants, once for each variant, and the optimiser drops the branches on them.

/** SIMD vectors in a batch, from 1 to 4. Each holds two runs. */
export declare const VECTORS: i32;

/** The size of a column index: 2 or 4, or 0 when every row is full and needs none. */
export declare const INDEX_BYTES: i32;

/** Whether every stored value is 1, so that none needs to be read or multiplied. */
export declare const ONES: bool;
