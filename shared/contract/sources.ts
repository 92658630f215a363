import type { FeatureContract } from './define';

export const sourcesContract = {
  methods: {},
  events: {},
} satisfies FeatureContract;
