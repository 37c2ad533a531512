import type { RouteComponent, RouteRecordRaw } from 'vue-router';

const PRELOAD_AFTER_MS = 300;

const experimentView = (): Promise<RouteComponent> => import('./experiments/ExperimentView.vue');
const compareView = (): Promise<RouteComponent> => import('./compare/CompareView.vue');

// The first curve should not wait for Chart.js to load, and nor should the first window.
setTimeout(() => Promise.all([experimentView(), compareView()]), PRELOAD_AFTER_MS);

export const VIEWS: RouteRecordRaw[] = [
  { path: '/', component: () => import('./welcome/WelcomeView.vue') },
  { path: '/datasets', component: () => import('./datasets/DatasetsView.vue') },
  { path: '/sweep', component: () => import('./sweep/SweepView.vue') },
  { path: '/experiments', component: () => import('./experiments/ExperimentsView.vue') },
  {
    path: '/experiments/:id(\\d+)',
    component: experimentView,
    props: ({ params }) => ({ id: Number(params.id) }),
  },
  {
    path: '/studies/:id(\\d+)',
    component: () => import('./experiments/StudyView.vue'),
    props: ({ params }) => ({ id: Number(params.id) }),
  },
  { path: '/compare', component: compareView },
  { path: '/theory', component: () => import('./theory/TheoryView.vue') },
  { path: '/maps', component: () => import('./maps/MapsView.vue') },
  { path: '/paper', component: () => import('./paper/PaperView.vue') },
  { path: '/:unknown(.*)', redirect: '/' },
];
