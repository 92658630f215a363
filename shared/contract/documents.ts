import type { FeatureContract } from './define';

export const documentsContract = {
  methods: {},
  events: {},
} satisfies FeatureContract;
