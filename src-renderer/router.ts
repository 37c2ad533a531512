import { createRouter, createWebHashHistory } from 'vue-router';
import WelcomeView from './welcome/WelcomeView.vue';

export const router = createRouter({
  history: createWebHashHistory(),
  routes: [
    { path: '/', component: WelcomeView },
    { path: '/:unknown(.*)', redirect: '/' },
  ],
});
