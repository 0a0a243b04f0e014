import { expect, test } from "vitest";
import { coresOf, shareOf } from "../../src/sweep/launcher.js";

const mpi = (rank, size) => ({ OMPI_COMM_WORLD_RANK: `${rank}`, OMPI_COMM_WORLD_SIZE: `${size}` });
const array = (...values) =>
  Object.fromEntries(
    ["ID", "MIN", "MAX", "STEP", "COUNT"].map((name, k) => [`SLURM_ARRAY_TASK_${name}`, `${values[k]}`]),
  );

test.each([
  ["no launcher", {}, 0, 1],
  ["Open MPI", mpi(2, 4), 2, 4],
  ["MPICH", { PMI_RANK: "1", PMI_SIZE: "3" }, 1, 3],
  ["srun", { SLURM_PROCID: "5", SLURM_STEP_NUM_TASKS: "8", SLURM_NTASKS: "8" }, 5, 8],
  ["a batch script that asked for several tasks", { SLURM_PROCID: "0", SLURM_NTASKS: "8" }, 0, 1],
  ["mpirun within a Slurm step", { ...mpi(7, 16), SLURM_PROCID: "0", SLURM_STEP_NUM_TASKS: "2" }, 7, 16],
  ["an array from 1", array(3, 1, 10, 1, 10), 2, 10],
  ["an array with a stride", array(20, 10, 30, 5, 5), 2, 5],
  ["the array 1,3,5,7", array(5, 1, 7, 1, 4), 2, 4],
  ["PMI_ID with a size", { PMI_ID: "2", PMI_SIZE: "3" }, 2, 3],
  ["one job of an array, submitted again", array(7, 7, 7, 1, 1), 0, 1],
])("the share under %s", (_, env, index, count) => {
  expect(shareOf(env)).toEqual({ index, count });
});

test("ranks within an array's jobs cover every share once", () => {
  const shares = [1, 2, 3].flatMap((id) =>
    [0, 1].map((rank) => shareOf({ ...array(id, 1, 3, 1, 3), ...mpi(rank, 2) })),
  );
  expect(shares.map(({ index, count }) => `${index}/${count}`).sort()).toEqual([
    "0/6",
    "1/6",
    "2/6",
    "3/6",
    "4/6",
    "5/6",
  ]);
});

test.each([array(3, 1, 7, 1, 3), mpi(4, 4), mpi("x", 2), { SLURM_ARRAY_TASK_ID: "2" }])("%j is refused", (env) => {
  expect(() => shareOf(env)).toThrow("--task");
});

test("tasks on one machine share its cores", () => {
  expect(coresOf({}, 8, 8)).toBe(8);
  expect(coresOf({ ...mpi(0, 4), OMPI_COMM_WORLD_LOCAL_SIZE: "4" }, 8, 8)).toBe(2);
  expect(coresOf({ ...mpi(0, 2), OMPI_COMM_WORLD_LOCAL_SIZE: "2" }, 1, 8)).toBe(1);
  expect(coresOf({ SLURM_CPUS_PER_TASK: "3" }, 64, 64)).toBe(3);
  const step = { SLURM_PROCID: "0", SLURM_STEP_NUM_TASKS: "8", SLURM_STEP_TASKS_PER_NODE: "4(x2)" };
  expect(coresOf({ ...step, SLURM_CPUS_ON_NODE: "4" }, 64, 64)).toBe(1);
});
