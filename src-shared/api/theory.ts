export const theoryRoutes = {};
