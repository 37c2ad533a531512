import { createRouter, createWebHashHistory } from 'vue-router';

export const router = createRouter({
  history: createWebHashHistory(),
  routes: [
    { path: '/', component: () => import('./welcome/WelcomeView.vue') },
    { path: '/datasets', component: () => import('./datasets/DatasetsView.vue') },
    { path: '/sweep', component: () => import('./sweep/SweepView.vue') },
    { path: '/experiments', component: () => import('./experiments/ExperimentsView.vue') },
    {
      path: '/experiments/:id(\\d+)',
      component: () => import('./experiments/ExperimentView.vue'),
      props: ({ params }) => ({ id: Number(params.id) }),
    },
    { path: '/compare', component: () => import('./compare/CompareView.vue') },
    { path: '/theory', component: () => import('./theory/TheoryView.vue') },
    { path: '/maps', component: () => import('./maps/MapsView.vue') },
    { path: '/paper', component: () => import('./paper/PaperView.vue') },
    { path: '/:unknown(.*)', redirect: '/' },
  ],
});
