import type { FeatureContract } from './define';

export const exportContract = {
  methods: {},
  events: {},
} satisfies FeatureContract;
