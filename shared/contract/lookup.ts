import type { FeatureContract } from './define';

export const lookupContract = {
  methods: {},
  events: {},
} satisfies FeatureContract;
