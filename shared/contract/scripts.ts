import type { FeatureContract } from './define';

export const scriptsContract = {
  methods: {},
  events: {},
} satisfies FeatureContract;
