import { z } from 'zod';
import { BITS_CHOICES } from '../../sources/bits';
import type { DoctorReport } from '../doctor/report';
import type { DriverClaims } from '../inspect/claims';
import type { ProbeResult } from '../inspect/probes';
import type { CallBatch } from '../trace/call-log';
import { method, type FeatureContract } from './define';

const ofDocument = z.object({ documentId: z.string().min(1).max(100) });

const patient = z.object({
  /** A DSN's name or a connection string; with `isFile`, a path. */
  source: z.string().min(1).max(32_000),
  isFile: z.boolean().optional(),
  bits: z.literal(BITS_CHOICES).optional(),
  user: z.string().max(1000).optional(),
  password: z.string().max(32_000).optional(),
});
export type DoctorSource = z.infer<typeof patient>;

export const doctorContract = {
  methods: {
    /** Without a source, the set-up as a whole. */
    examine: method(patient.optional()).returns<DoctorReport>(),
    inspect: method(ofDocument).returns<DriverClaims>(),
    probe: method(ofDocument.extend({ allowWrites: z.boolean() })).returns<void, ProbeResult>(),
    /** Reports the calls of every connection until it is aborted. */
    trace: method(z.void()).returns<void, CallBatch>(),
  },
  events: {},
} satisfies FeatureContract;
