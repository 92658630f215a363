/** The one IPC channel. Frames of the service go both ways on it. */
export const SERVICE_CHANNEL = 'service';
