/* A column that is split among MPI's ranks. Each rank has its own reaction module, which holds only its own cells, and
   the ranks exchange nothing but the concentrations at their borders. */
#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>

#include "RM_interface_C.h"

enum { CELLS = 201, STEPS = 800, KINDS = 7 };
static const double COURANT = 0.5; /* the share of a cell's water that leaves it in a step */

/* The library has said what went wrong. All ranks must stop, or the others would wait for this one. */
static int check(int status) {
  if (status < 0) MPI_Abort(MPI_COMM_WORLD, 1);
  return status;
}

static void *allocate(int count, size_t size) {
  void *memory = calloc((size_t)count, size);
  check(memory ? IRM_OK : IRM_OUTOFMEMORY);
  return memory;
}

static int first_cell(int rank, int ranks) { return CELLS * rank / ranks; }

static int create_module(int cells) {
  int id = check(RM_Create(cells, 1));
  check(RM_UseSolutionDensityVolume(id, 0));
  check(RM_SetUnitsSolution(id, 2));     /* mol/L */
  check(RM_SetUnitsPPassemblage(id, 1)); /* per litre of water */
  check(RM_SetUnitsExchange(id, 1));
  check(RM_LoadDatabase(id, "dilute"));
  check(RM_RunFile(id, 0, 1, 0, "chemistry.pqi"));
  check(RM_FindComponents(id));

  /* The numbers of each cell's solution, equilibrium phases and exchanger, and four kinds that it lacks. */
  static const int numbers[KINDS] = {2, 1, 1, -1, -1, -1, -1};
  int *initial = allocate(KINDS * cells, sizeof *initial);
  for (int k = 0; k < KINDS * cells; k++) initial[k] = numbers[k / cells];
  check(RM_InitialPhreeqc2Module(id, initial, NULL, NULL));
  free(initial);
  return id;
}

/* Upwind advection. `upstream` is the water that enters this rank's first cell; on rank 0 it is left as the inflow. */
static void advect(double *c, int cells, int components, double *upstream, int rank, int ranks) {
  double *last = allocate(components, sizeof *last);
  for (int j = 0; j < components; j++) last[j] = c[j * cells + cells - 1];
  MPI_Sendrecv(last, components, MPI_DOUBLE, rank + 1 < ranks ? rank + 1 : MPI_PROC_NULL, 0, upstream, components,
               MPI_DOUBLE, rank > 0 ? rank - 1 : MPI_PROC_NULL, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
  free(last);
  for (int j = 0; j < components; j++) {
    double *total = c + j * cells;
    for (int i = cells - 1; i >= 0; i--) total[i] += COURANT * ((i ? total[i - 1] : upstream[j]) - total[i]);
  }
}

/* Rank 0 prints a row for each cell, with all the digits of each concentration. */
static void print_profile(int id, const double *c, int cells, int components, int rank, int ranks) {
  int *counts = allocate(ranks, sizeof *counts), *starts = allocate(ranks, sizeof *starts);
  double *whole = allocate(components * CELLS, sizeof *whole);
  for (int other = 0; other < ranks; other++) {
    starts[other] = first_cell(other, ranks);
    counts[other] = first_cell(other + 1, ranks) - starts[other];
  }
  for (int j = 0; j < components; j++)
    MPI_Gatherv(c + j * cells, cells, MPI_DOUBLE, whole + j * CELLS, counts, starts, MPI_DOUBLE, 0, MPI_COMM_WORLD);
  for (int j = 0; rank == 0 && j < components; j++) {
    char name[40];
    check(RM_GetComponent(id, j, name, sizeof name));
    printf("%s%c", name, j + 1 < components ? ',' : '\n');
  }
  for (int i = 0; rank == 0 && i < CELLS; i++)
    for (int j = 0; j < components; j++) printf("%.17g%c", whole[j * CELLS + i], j + 1 < components ? ',' : '\n');
  free(whole);
  free(starts);
  free(counts);
}

int main(int argc, char **argv) {
  int rank, ranks;
  MPI_Init(&argc, &argv);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);

  int cells = first_cell(rank + 1, ranks) - first_cell(rank, ranks);
  int id = create_module(cells), components = check(RM_GetComponentCount(id)), fresh_water = 1;
  double *c = allocate(components * cells, sizeof *c), *upstream = allocate(components, sizeof *upstream);
  check(RM_InitialPhreeqc2Concentrations(id, upstream, 1, &fresh_water, NULL, NULL));
  for (int step = 0; step <= STEPS; step++) {
    if (step) {
      advect(c, cells, components, upstream, rank, ranks);
      check(RM_SetConcentrations(id, c));
    }
    check(RM_RunCells(id));
    check(RM_GetConcentrations(id, c));
  }
  print_profile(id, c, cells, components, rank, ranks);

  free(upstream);
  free(c);
  check(RM_Destroy(id));
  MPI_Finalize();
  return 0;
}
