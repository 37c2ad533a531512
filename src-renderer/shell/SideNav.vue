<script setup lang="ts">
import {
  BookOpen,
  ChartLine,
  CircleQuestionMark,
  Database,
  Grid3x3,
  House,
  List,
  Plus,
  Sigma,
} from '@lucide/vue';
import { useRoute } from 'vue-router';

const GROUPS = [
  [
    { to: '/', label: 'Start', icon: House },
    { to: '/datasets', label: 'Datasets', icon: Database },
    { to: '/sweep', label: 'New sweep', icon: Plus },
    { to: '/experiments', label: 'Experiments', icon: List },
    { to: '/compare', label: 'Compare', icon: ChartLine },
  ],
  [
    { to: '/theory', label: 'Theory', icon: Sigma },
    { to: '/maps', label: 'Stability maps', icon: Grid3x3 },
    { to: '/paper', label: 'Paper', icon: BookOpen },
  ],
];

const route = useRoute();

/** Studies are listed under Experiments. */
function isCurrent(to: string): boolean {
  const path = route.path.replace(/^\/studies\//, '/experiments/');
  return path === to || path.startsWith(`${to}/`);
}
</script>

<template>
  <nav aria-label="Main">
    <p class="brand"><span class="mark" aria-hidden="true">θ</span><span class="name">SVAG Lab</span></p>
    <ul v-for="(links, index) in GROUPS" :key="index">
      <li v-for="{ to, label, icon } in links" :key="to">
        <RouterLink :to="to" :aria-current="isCurrent(to) ? 'page' : undefined">
          <component :is="icon" aria-hidden="true" /><span class="name">{{ label }}</span>
        </RouterLink>
      </li>
    </ul>
    <ul>
      <li>
        <a href="help/index.html" target="_blank"
          ><CircleQuestionMark aria-hidden="true" /><span class="name">Help</span></a
        >
      </li>
    </ul>
    <slot />
  </nav>
</template>

<style scoped>
nav {
  display: flex;
  flex: none;
  flex-direction: column;
  width: 176px;
  padding: 14px 8px 8px;
  overflow: hidden auto;
  border-right: 1px solid var(--border);
  background: var(--surface);
}

.brand {
  display: flex;
  gap: 8px;
  align-items: center;
  padding: 2px 5px 8px;
  font-size: 14px;
  font-weight: 650;
}

.mark {
  width: 26px;
  border-radius: 7px;
  background: var(--accent);
  color: var(--on-accent);
  line-height: 26px;
  text-align: center;
}

ul {
  margin: 0;
  padding: 8px 0;
  list-style: none;
}

ul + ul {
  border-top: 1px solid var(--border);
}

a {
  display: flex;
  gap: 11px;
  align-items: center;
  height: 32px;
  margin-block: 1px;
  padding: 0 10px;
  border-radius: var(--radius);
  color: var(--text-muted);
  font-weight: 520;
  text-decoration: none;
}

a:hover {
  background: var(--surface-sunken);
  color: var(--text);
}

a[aria-current] {
  background: var(--accent-soft);
  color: var(--accent);
}

@media (width < 1050px) {
  nav {
    width: 72px;
    padding-inline: 3px;
  }

  .brand {
    justify-content: center;
    padding-bottom: 2px;
  }

  .brand .name {
    display: none;
  }

  ul {
    padding-block: 4px;
  }

  a {
    flex-direction: column;
    gap: 2px;
    height: auto;
    padding: 6px 0 4px;
    font-size: 10px;
    line-height: 1.2;
    letter-spacing: -0.01em;
    text-align: center;
  }
}
</style>
