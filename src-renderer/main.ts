import './without-eval.ts';
import './styles/tokens.css';
import './styles/base.css';
import './styles/controls.css';
import { createApp } from 'vue';
import { router } from './router.ts';
import AppShell from './shell/AppShell.vue';

createApp(AppShell).use(router).mount('#app');
