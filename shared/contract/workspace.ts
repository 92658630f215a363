import type { FeatureContract } from './define';

export const workspaceContract = {
  methods: {},
  events: {},
} satisfies FeatureContract;
