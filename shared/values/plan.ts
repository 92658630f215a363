/** One step of a query's plan, and the steps that feed it. */
export interface PlanStep {
  /** What is done, in the database's own words. */
  title: string;
  /** The database's estimate, where it gives one. */
  rows?: number;
  /** Its own part of the whole plan's estimated work, from 0 to 1. */
  share?: number;
  /** Why it counts as costly, if it does. */
  warning?: string;
  details: [name: string, value: string][];
  steps: PlanStep[];
}

/** A step that has this much of the work is costly. */
const COSTLY_SHARE = 0.25;

export function allSteps(step: PlanStep): PlanStep[] {
  return [step, ...step.steps.flatMap(allSteps)];
}

/** Turns each step's work into its share, and marks the large ones. */
export function shareOut(work: ReadonlyMap<PlanStep, number>, measure: string): void {
  const total = [...work.values()].reduce((sum, own) => sum + own, 0);
  if (total === 0) return;
  for (const [step, own] of work) {
    step.share = own / total;
    if (step.share >= COSTLY_SHARE)
      step.warning = `${Math.round(step.share * 100)}% of the estimated ${measure}`;
  }
}
