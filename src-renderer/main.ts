import './without-eval.ts';
import './styles/tokens.css';
import './styles/base.css';
import './styles/controls.css';
import { createApp } from 'vue';
import { InputError } from '../src-shared/text/errors.ts';
import { notifyError } from './composables/toasts.ts';
import { router } from './router.ts';
import AppShell from './shell/AppShell.vue';
import { VIEWS } from './views.ts';

for (const view of VIEWS) router.addRoute(view);
const app = createApp(AppShell).use(router);
// Whatever a click sets off and does not report itself ends up here, so that no failure is silent.
app.config.errorHandler = (error) => {
  if (!(error instanceof InputError)) reportError(error);
  notifyError(error);
};
app.mount('#app');
