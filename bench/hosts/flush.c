/* The host in C of overhead.ts: flush DATABASE|XML CELLS [INPUT].
   For each line that it reads, it takes a step, and prints the seconds of wall time and of its own processor time. */
#define _POSIX_C_SOURCE 200809L
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "RM_interface_C.h"
#include "cheproo.h"

static int check(int status) {
  if (status < 0) exit(1);
  return status;
}

static double now(clockid_t clock) {
  struct timespec time;
  clock_gettime(clock, &time);
  return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

int main(int argc, char **argv) {
  int cells = atoi(argv[2]), is_module = argc > 3, id, components, fresh_water = 1;
  int *contents = malloc(7 * (size_t)cells * sizeof *contents);
  for (int k = 0; k < 7 * cells; k++) contents[k] = k < cells ? 2 : k < 3 * cells ? 1 : -1;
  if (is_module) {
    id = check(RM_Create(cells, 1));
    check(RM_SetUnitsSolution(id, 2));
    check(RM_UseSolutionDensityVolume(id, 0));
    check(RM_LoadDatabase(id, argv[1]));
    check(RM_RunFile(id, 0, 1, 0, argv[3]));
    components = check(RM_FindComponents(id));
    check(RM_InitialPhreeqc2Module(id, contents, NULL, NULL));
  } else {
    id = check(Cheproo_CreateNodes(check(Cheproo_Load(argv[1])), cells, 1, contents, contents + cells, contents + cells, NULL, NULL));
    components = check(Nodes_GetComponentCount(id));
  }
  double *c = malloc((size_t)(components * cells) * sizeof *c), *inflow = malloc((size_t)components * sizeof *inflow);
  check(is_module ? RM_GetConcentrations(id, c) : Nodes_GetMobile(id, c));
  check(is_module ? RM_InitialPhreeqc2Concentrations(id, inflow, 1, &fresh_water, NULL, NULL) : Nodes_GetWater(id, 1, inflow));

  while (getchar() != EOF) {
    for (int k = 0; k < components * cells; k++) c[k] += (0.002 + 0.098 * (k % cells) / (cells - 1)) * (inflow[k / cells] - c[k]);
    double processor = now(CLOCK_PROCESS_CPUTIME_ID), wall = now(CLOCK_MONOTONIC);
    check(is_module ? RM_SetConcentrations(id, c) : Nodes_SetMobile(id, c));
    check(is_module ? RM_RunCells(id) : Nodes_React(id, 0));
    check(is_module ? RM_GetConcentrations(id, c) : Nodes_GetMobile(id, c));
    printf("%.9f %.9f\n", now(CLOCK_MONOTONIC) - wall, now(CLOCK_PROCESS_CPUTIME_ID) - processor);
    fflush(stdout);
  }
  return 0;
}
