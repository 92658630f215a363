import type { FeatureContract } from './define';

export const doctorContract = {
  methods: {},
  events: {},
} satisfies FeatureContract;
