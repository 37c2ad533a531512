import { createRouter, createWebHashHistory } from 'vue-router';

/** main.ts gives it the views, which use it themselves. */
export const router = createRouter({ history: createWebHashHistory(), routes: [] });
