// Which share of a sweep falls to this process, read from the environment that a cluster's launcher gives it.
import { InputError } from "../problem/errors.js";

type Environment = Readonly<Record<string, string | undefined>>;

/** Task `index`, from 0, of `count`. It takes every case whose number leaves `index` when divided by `count`. */
export interface Share {
  index: number;
  count: number;
}

/**
 * The variables of a process's rank, the number of ranks, and the number on its machine. MPI comes first, because
 * under Slurm its ranks inherit the variables of the step that started them. SLURM_NTASKS is not used: a batch
 * script has it too, and runs only once.
 */
const LAUNCHERS = [
  ["OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE", "OMPI_COMM_WORLD_LOCAL_SIZE"],
  ["MV2_COMM_WORLD_RANK", "MV2_COMM_WORLD_SIZE", "MV2_COMM_WORLD_LOCAL_SIZE"],
  ["PMI_RANK", "PMI_SIZE", "MPI_LOCALNRANKS"],
  ["PMI_ID", "PMI_SIZE", "MPI_LOCALNRANKS"],
  ["PMIX_RANK", "PMI_SIZE", "MPI_LOCALNRANKS"],
  ["SLURM_PROCID", "SLURM_STEP_NUM_TASKS", "SLURM_STEP_TASKS_PER_NODE"],
] as const;

const ALONE: Share = { index: 0, count: 1 };

const launcherOf = (env: Environment) => LAUNCHERS.find(([rank, size]) => env[rank] && env[size]);

function checked(share: Share, source: string): Share {
  const { index, count } = share;
  if (Number.isInteger(index) && Number.isInteger(count) && index >= 0 && index < count) return share;
  throw new InputError("BAD_TASK", `${source} do not say which task this is. Give --task I/N.`);
}

function rank(env: Environment): Share {
  const [index, count] = launcherOf(env) ?? [];
  return index && count
    ? checked({ index: Number(env[index]), count: Number(env[count]) }, `${index} and ${count}`)
    : ALONE;
}

function arrayTask(env: Environment): Share {
  if (!env.SLURM_ARRAY_TASK_ID) return ALONE;
  const [id, min, max, count] = ["ID", "MIN", "MAX", "COUNT"].map((name) =>
    Number(env[`SLURM_ARRAY_TASK_${name}`] ?? Number.NaN),
  );
  // Slurm gives a list such as 1,3,5,7 a step of 1, so the spacing is taken from the ends.
  const stated = Number(env.SLURM_ARRAY_TASK_STEP || 1);
  const step = count > 1 ? Math.max(stated, (max - min) / (count - 1)) : stated;
  if (step % 1 || (id - min) % step) {
    throw new InputError(
      "BAD_TASK",
      "The job array's ids are not evenly spaced. Use a range, such as --array=1-10, or --task I/N.",
    );
  }
  return checked({ index: (id - min) / step, count }, "The SLURM_ARRAY_TASK variables");
}

/** The ranks of each job of an array split that job's share. */
export function shareOf(env: Environment): Share {
  const [outer, inner] = [arrayTask(env), rank(env)];
  return { index: outer.index + outer.count * inner.index, count: outer.count * inner.count };
}

/** The variable that gives this process a rank, where none gives the number of ranks. */
export function rankWithoutSize(env: Environment): string | undefined {
  return launcherOf(env) ? undefined : LAUNCHERS.find(([rank]) => rank !== "SLURM_PROCID" && env[rank])?.[0];
}

/** The cores that this task may fill, of the `allowed` that it can run on and the `total` of its machine. */
export function coresOf(env: Environment, allowed: number, total: number): number {
  const neighbours = Number.parseInt(env[launcherOf(env)?.[2] ?? ""] ?? "", 10) || 1;
  const granted = Number(env.SLURM_CPUS_PER_TASK) || (Number(env.SLURM_CPUS_ON_NODE) || total) / neighbours;
  return Math.max(1, Math.floor(Math.min(allowed, granted)));
}
