export default () => () => {
  throw new Error('No.');
};
