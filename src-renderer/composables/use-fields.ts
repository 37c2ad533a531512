import type { Ref } from 'vue';

/** The fields of a `v-model` object, for binding one by one. Setting a field emits a changed copy of the object. */
export function useFields<Model extends object>(model: Ref<Model>): Model {
  return new Proxy({} as Model, {
    get: (_target, key) => model.value[key as keyof Model],
    set(_target, key, value) {
      model.value = { ...model.value, [key]: value };
      return true;
    },
  });
}
