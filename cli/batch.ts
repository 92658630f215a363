import { encodingNamed } from '../engine/base/files/encodings';
import { hostFor, HostProcess } from '../engine/database/connections/host-process';
import type { BatchJob } from '../engine/formats/odbctest/job';
import { runBatch, writeFailure } from '../engine/jobs/batch/run-batch';
import { toErrorData } from '../shared/base/errors';
import { longRules, parseBatchArguments, statusJobOf } from './batch-arguments';
import { ExitCode, type Command } from './command';
import { optionHelp } from './option-help';
import { usageError } from './options';
import { withProgressLine } from './progress-line';
import { driverMessagesToStderr, warn } from './terminal';

const help = `Usage: odbcwb =outfile [options] [SQL words …]

Runs one statement and writes its rows to outfile, whole or not at all. =- is standard output.
An option is a slash, one lower-case letter and its value, with no space.

  /sNAME      Data source, or a whole connection string
  /uUSER      User
  /pPASSWORD  Password; ODBCWB_PASSWORD keeps it off the command line
  /v          A line with the program's version
  /i          A line with these options
  /m          A line with OK, or with the ODBC error
  /o          A line for each installed driver
  /c          A line for each result column
  /dX         Field delimiter: a comma by default, /d\\t a tab, /d none
  /q, /qX     Surround each field with ", or with X
  /rY         Replace each Y in a field with a blank
  /n          Write and read NULL for a null
  /bN1,N2,…   Start a new line after N1 columns, then after N2 more
  /fN1,N2,…   Column widths
  /xABCD      In the SQL, A B C D become ( ) < >. The default is /x[]{}; /x turns it off
  /hTEXT      Replace each line break in a field with TEXT, by default \\n
  /wFILE      Append the file's text to the SQL
  /eFILE      Run the statement for each line, binding its fields to the ? marks
  /tLETTERS   Those fields' types: c character, n numeric, i integer, f floating,
              d date, t time, s timestamp

Among those options:
${optionHelp(longRules)}

Examples:
  odbcwb =out.txt /m /n /sSHOP select id, weight, name from customer
  odbcwb =- /sSHOP "select count[*] from customer where weight } 60"
  odbcwb =log.txt /m /sSHOP /enew.txt /ticd "insert into customer values (?, ?, ?)"
  odbcwb =- /o
`;

/** With /m, last night's OK must not stay in the file. */
async function readJob(args: string[]): Promise<BatchJob> {
  try {
    const job = parseBatchArguments(args, process.env);
    for (const name of [job.inputEncoding, job.outputEncoding]) {
      if (name !== undefined)
        await encodingNamed(name).catch((error: unknown) =>
          Promise.reject(usageError(toErrorData(error).message)),
        );
    }
    return job;
  } catch (error) {
    const job = statusJobOf(args);
    if (job) await writeFailure(job, toErrorData(error));
    throw error;
  }
}

async function startHost(job: BatchJob): Promise<HostProcess> {
  try {
    return job.connect ? hostFor(job.connect) : new HostProcess();
  } catch (error) {
    if (job.showsStatus) await writeFailure(job, toErrorData(error));
    throw error;
  }
}

export const command: Command = {
  help,
  async run(args, signal) {
    const job = await readJob(args);
    const host = await startHost(job);
    try {
      const run = (onProgress?: (rows: number) => void): Promise<void> =>
        runBatch(job, { ...driverMessagesToStderr, host, signal, onNotice: warn, onProgress });
      const showsRows = job.outputFile === '-' && process.stdout.isTTY && !job.inputFile;
      await (showsRows ? run() : withProgressLine(job.inputFile ? 'Loading' : 'Exporting', run));
    } finally {
      await host.kill();
    }
    return ExitCode.DONE;
  },
};
