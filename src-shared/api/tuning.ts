export const tuningRoutes = {};
