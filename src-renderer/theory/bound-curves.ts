export { BOUND_NAMES, BOUND_STYLES } from '../../src-shared/theory/bounds-picture.ts';
