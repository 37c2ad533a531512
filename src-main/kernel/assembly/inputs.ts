/* eslint-disable prefer-const -- the loader assigns these */

// The data, shared by all threads.
export let rows: u32 = 0;
export let features: u32 = 0;
/** The address of each row, and then the end of the last. */
export let rowAddresses: usize = 0;
export let targets: usize = 0;
export let squaredNorms: usize = 0;

// The problem.
export let loss: i32 = 0;
export let exactL2: f64 = 0;
export let storedL2: f64 = 0;
export let hasProx: bool = false;
export let proxL1: f64 = 0;
export let proxL2: f64 = 0;
export let lower: f64 = 0;
export let upper: f64 = 0;
/** 1/L, the step of the gradient mapping. It is the same for every run, so that their norms compare. */
export let mappingStep: f64 = 0;

// The method.
/** Without a table, g is the method's own estimate of the losses' gradient. */
export let hasTable: bool = false;
export let keepsOwnRow: bool = false;
/** Whether a row's innovation is taken against the previous x, and added to g, as in SARAH. */
export let isRecursive: bool = false;
export let decay: f64 = 0;
export let isAdaptive: bool = false;
export let epsilon: f64 = 0;
export let scalesStep: bool = false;

// This thread's buffers. A "set" is one number for each lane. One that a batch does not need is at address 0.
/** The slots of lanes.ts. */
export let slots: usize = 0;
/** For each feature, the sets u and g, where x = αu − βg and g is the table's mean. */
export let state: usize = 0;
/** For each row, the slope ℓ′ at its last evaluation: yᵢ is that times aᵢ. */
export let table: usize = 0;
/** For each feature, adaptive SVAG's set e, or FISTA's previous x. */
export let momentum: usize = 0;
/** For each feature, adaptive SVAG's set d, unless that is a multiple of one row. It is zero between steps. */
export let denseInnovation: usize = 0;
/** For each feature, the set "x before the step", and with a stored L2 term the set "mean of the history". */
export let recent: usize = 0;
/** With a stored L2 term: for each row and feature, the x at which the row was last evaluated. */
export let history: usize = 0;
/** See catch-up.ts and leap.ts. For each feature, the step that it has reached; for each lag, the sets R and G. */
export let clocks: usize = 0;
export let leaps: usize = 0;

// The next steps.
/** The sets ℓ′ and d for each row of the current one, and then for each row that it refreshes. */
export let held: usize = 0;
/** 1/(npᵢ) for each row of the data. */
export let factors: usize = 0;
/** How many rows each step refreshes, and those rows one after another. */
export let refreshCounts: usize = 0;
export let refreshRows: usize = 0;

// Trace points; see evaluate.ts and ../trace-plan.ts. With patterns, the evaluator's rows are sums of them.
export let block: u32 = 0;
export let patterns: u32 = 0;
export let patternAddresses: usize = 0;
export let columnAddresses: usize = 0;
/** For each feature, x and then n times the losses' gradient: with few points, one cache miss brings both. */
export let point: usize = 0;
/** For each pattern p, pᵀx and then the sum of ℓ′ over the rows that have it. */
export let patternPoint: usize = 0;
/** For each row of a block, aᵀx and ℓ′. */
export let margins: usize = 0;
export let slopes: usize = 0;
export let sums: usize = 0;
