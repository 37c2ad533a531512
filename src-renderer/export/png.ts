export { withResolution } from '../../src-shared/figures/png.ts';
