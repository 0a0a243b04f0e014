/* A host in C. Its first argument names what it does, and it fails at the first expectation that does not hold. */
#define _POSIX_C_SOURCE 200809L
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "IPhreeqc.h"
#include "RM_interface_C.h"
#include "cheproo.h"

#define EXPECT(holds) ((holds) ? (void)0 : (fprintf(stderr, "line %d: not %s\n", __LINE__, #holds), exit(1)))
#define OK(call) EXPECT((call) == 0)

enum { CELLS = 8 };

static double *doubles(int count) { return malloc((size_t)count * sizeof(double)); }

static int module_says(int id, const char *words) {
  int length = RM_GetErrorStringLength(id) + 1;
  char *text = malloc((size_t)length);
  OK(RM_GetErrorString(id, text, length));
  int found = strstr(text, words) != NULL;
  free(text);
  return found;
}

static int create_column(void) {
  int id = RM_Create(CELLS, 1), initial[7 * CELLS];
  EXPECT(id >= 0);
  OK(RM_SetUnitsSolution(id, 2));
  OK(RM_SetUnitsExchange(id, 1));
  OK(RM_UseSolutionDensityVolume(id, 0));
  OK(RM_LoadDatabase(id, "dilute.dat"));
  OK(RM_RunFile(id, 1, 1, 0, "exchange.pqi"));
  EXPECT(RM_FindComponents(id) == 8);
  for (int k = 0; k < 7 * CELLS; k++) initial[k] = k / CELLS == 0 || k / CELLS == 2 ? 1 : -1;
  OK(RM_InitialPhreeqc2Module(id, initial, NULL, NULL));
  return id;
}

/* Prints the concentrations. Each array is on the heap and no longer than it must be, for the sanitizer to watch. */
static void column(void) {
  int id = create_column(), components = RM_GetComponentCount(id), second = 2;
  double *c = doubles(components * CELLS), *inflow = doubles(components);
  OK(RM_InitialPhreeqc2Concentrations(id, inflow, 1, &second, NULL, NULL));
  OK(RM_SetSelectedOutputOn(id, 1));
  for (int step = 0; step < 7; step++) {
    for (int k = components * CELLS - 1; step && k >= 0; k--) c[k] = k % CELLS ? c[k - 1] : inflow[k / CELLS];
    if (step) OK(RM_SetConcentrations(id, c));
    OK(RM_RunCells(id));
    OK(RM_GetConcentrations(id, c));
  }
  for (int k = 0; k < components * CELLS; k++) printf("%.17g\n", c[k]);

  char name[12];
  OK(RM_GetComponent(id, 4, name, sizeof name));
  OK(strcmp(name, "Ca"));
  EXPECT(RM_GetComponent(id, 3, name, 4) == IRM_INVALIDARG && !strcmp(name, "Cha"));
  EXPECT(RM_GetComponent(id, components, name, sizeof name) == IRM_INVALIDARG);
  double *selected = doubles(CELLS * RM_GetSelectedOutputColumnCount(id));
  OK(RM_GetSelectedOutput(id, selected));
  OK(RM_GetSelectedOutputHeading(id, 1, name, sizeof name));
  EXPECT(!strcmp(name, "Ca(mol/kgw)") && fabs(selected[CELLS] / c[4 * CELLS] - 1) < 0.01);

  int initial = RM_GetIPhreeqcId(id, RM_GetThreadCount(id));
  EXPECT(initial >= 0 && initial == RM_GetIPhreeqcId(id, 1));
  OK(RunString(initial, "SOLUTION 2; Ca 3; Cl 6"));
  OK(RM_InitialPhreeqc2Concentrations(id, inflow, 1, &second, NULL, NULL));
  EXPECT(fabs(inflow[4] / 3e-3 - 1) < 0.01);
  OK(RM_Destroy(id));
  EXPECT(RM_RunCells(id) == IRM_BADINSTANCE && ClearAccumulatedLines(initial) == IPQ_BADINSTANCE);
  free(selected);
  free(inflow);
  free(c);
}

static void refusals(void) {
  int id = create_column(), cells[1], size = 1, mapping[CELLS] = {0};
  EXPECT(RM_SetMpiWorkerCallback(id, NULL) == IRM_FAIL && module_says(id, "RM_SetMpiWorkerCallback"));
  EXPECT(RM_SetPorosity(id, NULL) == IRM_INVALIDARG && module_says(id, "por is missing"));
  EXPECT(RM_GetConcentrations(id, NULL) == IRM_INVALIDARG && module_says(id, "NULL"));
  EXPECT(RM_InitialPhreeqcCell2Module(id, 1, cells, -1) == IRM_INVALIDARG);
  EXPECT(RM_RunFile(id, 1, 1, 0, "absent.pqi") == IRM_FAIL && module_says(id, "absent.pqi"));
  EXPECT(DestroyIPhreeqc(id) == IPQ_BADINSTANCE);
  OK(RM_RunCells(id));
  if (!fork()) _exit(RM_RunCells(id) == IRM_FAIL ? 0 : 1);
  int status;
  EXPECT(wait(&status) > 0 && status == 0);
  OK(RM_RunCells(id));
  OK(RM_Destroy(id));
  EXPECT(RM_Create(-1, 1) == IRM_INVALIDARG && module_says(-3, "negative"));

  id = RM_Create(CELLS, 1);
  OK(RM_CreateMapping(id, mapping));
  EXPECT(RM_GetBackwardMapping(id, 0, cells, &size) == IRM_INVALIDARG);
  size = CELLS;
  OK(RM_GetBackwardMapping(id, 0, mapping, &size));
  EXPECT(size == CELLS && mapping[CELLS - 1] == CELLS - 1);
  OK(RM_Destroy(id));
}

/* Arrays that are larger than a pipe. */
static void large(void) {
  int cells = 300001, id = RM_Create(cells, 1);
  double *given = doubles(cells), *taken = doubles(cells);
  for (int k = 0; k < cells; k++) given[k] = (k + 1.0) / cells;
  OK(RM_SetPorosity(id, given));
  OK(RM_GetPorosity(id, taken));
  OK(memcmp(given, taken, (size_t)cells * sizeof(double)));
  OK(RM_Destroy(id));
  free(taken);
  free(given);
}

static void stop_on_error(void) {
  int id = RM_Create(CELLS, 1);
  OK(RM_SetErrorHandlerMode(id, 2));
  RM_LoadDatabase(id, "absent.dat");
}

static void give_up(void) { RM_Abort(RM_Create(CELLS, 1), IRM_FAIL, "The host gives up."); }

/* A millimole of HCl in a kilogram of water has a pH of 3 less the logarithm of its activity coefficient, 0.965. */
static void *iphreeqc(void *unused) {
  int id = CreateIPhreeqc();
  OK(LoadDatabase(id, "dilute.dat"));
  OK(AccumulateLine(id, "SOLUTION 1; pH 7 charge; Cl 1; Na 1e-9"));
  OK(AccumulateLine(id, "SELECTED_OUTPUT; -reset false; -state true; -pH true"));
  OK(RunAccumulated(id));
  EXPECT(GetSelectedOutputRowCount(id) == 2 && GetSelectedOutputColumnCount(id) == 2);
  VAR value, copy;
  VarInit(&value);
  VarInit(&copy);
  OK(GetSelectedOutputValue(id, 0, 1, &value));
  OK(VarCopy(&copy, &value));
  OK(GetSelectedOutputValue(id, 1, 1, &value));
  EXPECT(copy.type == TT_STRING && !strcmp(copy.sVal, "pH") && value.type == TT_DOUBLE && fabs(value.dVal - 3.015) < 2e-3);
  EXPECT(GetSelectedOutputValue(id, 2, 0, &copy) == IPQ_INVALIDROW && copy.type == TT_ERROR);
  const char *first = GetComponent(id, 0), *second = GetComponent(id, 1);
  EXPECT(!strcmp(first, "Cl") && !strcmp(second, "Na") && !*GetComponent(id, 2) && !*GetComponent(id, -1));
  /* Cells that are read many times come from one copy of the table, which a run replaces. */
  for (int pH = 4; pH <= 5; pH++) {
    char input[80];
    snprintf(input, sizeof input, "SOLUTION 2; pH %d; SOLUTION 3; pH %d; END", pH, pH + 4);
    OK(RunString(id, input));
    for (int read = 0; read < 6; read++) {
      OK(GetSelectedOutputValue(id, 1 + read % 2, 1, &value));
      EXPECT(value.type == TT_DOUBLE && fabs(value.dVal - pH - 4 * (read % 2)) < 1e-9);
    }
    OK(GetSelectedOutputValue(id, 2, 0, &value));
    EXPECT(value.type == TT_STRING && GetSelectedOutputValue(id, 1, 2, &value) == IPQ_INVALIDCOL);
  }
  int other = CreateIPhreeqc();
  EXPECT(strcmp(GetOutputFileName(id), GetOutputFileName(other)));
  OK(DestroyIPhreeqc(other));
  EXPECT(RunString(id, "EQUILIBRIUM_PHASES 1; Calcit 0 1; USE solution 1") > 0);
  EXPECT(strstr(GetErrorString(id), "Calcit") && GetErrorStringLineCount(id) > 0 && strstr(GetErrorStringLine(id, 0), "Calcit"));
  EXPECT(SetBasicCallback(id, NULL, NULL) < 0 && strstr(GetErrorString(id), "SetBasicCallback"));
  OK(DestroyIPhreeqc(id));
  return unused;
}

static void iphreeqc_in_threads(void) {
  pthread_t other;
  OK(pthread_create(&other, NULL, iphreeqc, NULL));
  iphreeqc(NULL);
  OK(pthread_join(other, NULL));
}

/* The saline water of the WAD case has a pH of 8.093, and is at equilibrium with its calcite and its exchanger. */
static void nodes(const char *file) {
  int problem = Cheproo_Load(file), water[] = {2, 2}, sets[] = {1, 1};
  double porosity[] = {0.3, 0.3}, values[2];
  int id = Cheproo_CreateNodes(problem, 2, 1, water, sets, sets, NULL, porosity), components = Nodes_GetComponentCount(id);
  EXPECT(components == 6);
  double *mobile = doubles(2 * components), *fresh = doubles(components), *source = doubles(2 * components);
  OK(Nodes_Get(id, "pH", values));
  EXPECT(fabs(values[1] - 8.093) < 1e-3);
  OK(Nodes_StateSave(id, 1));
  OK(Nodes_GetWater(id, 1, fresh));
  OK(Nodes_GetMobile(id, mobile));
  for (int c = 0; c < components; c++) mobile[2 * c] = fresh[c];
  OK(Nodes_SetMobile(id, mobile));
  OK(Nodes_React(id, 1));
  OK(Nodes_Get(id, "total:Cl-", values));
  EXPECT(fabs(values[0] / 2e-7 - 1) < 1e-3 && fabs(values[1] / 0.566 - 1) < 1e-3);

  /* One backward Euler step in which a node's water is replaced once halves its chloride. */
  int row_start[] = {0, 1, 1}, columns[] = {0};
  double storage[] = {300, 300}, outflow[] = {300};
  for (int k = 0; k < 2 * components; k++) source[k] = k % 2 ? 0 : 300 * fresh[k / 2];
  OK(Nodes_StateApply(id, 1));
  OK(Nodes_Step(id, storage, row_start, 1, columns, outflow, source, 1, 1));
  OK(Nodes_Get(id, "total:Cl-", values));
  EXPECT(fabs(values[0] / 0.283 - 1) < 1e-3);

  char error[300];
  OK(Nodes_Set(id, "moles:Calcite", storage, 0));
  OK(Nodes_Get(id, "moles:Calcite", values));
  EXPECT(values[0] == 300 && Nodes_Get(id, "pHH", values) == IRM_INVALIDARG);
  Nodes_GetErrorString(id, error, sizeof error);
  EXPECT(strstr(error, "UNKNOWN_COLUMN"));
  OK(Cheproo_Destroy(problem));
  problem = Cheproo_Load("absent.xml");
  Cheproo_GetErrorString(problem, error, sizeof error);
  EXPECT(problem < 0 && strstr(error, "absent.xml"));
  free(source);
  free(fresh);
  free(mobile);
}

static void run_problem(const char *file) {
  int problem = Cheproo_Load(file);
  OK(Cheproo_Run(problem));
  double *pH = doubles(Cheproo_GetRowCount(problem, "waters"));
  OK(Cheproo_GetColumn(problem, "waters", "pH", pH));
  EXPECT(fabs(pH[1] - 5.6) < 0.05); /* rain */
  OK(Cheproo_Destroy(problem));
  free(pH);
}

static int ready_iphreeqc(void) {
  int id = CreateIPhreeqc();
  OK(LoadDatabase(id, "dilute.dat"));
  puts("ready");
  fflush(stdout);
  return id;
}

/* Goes on when the test has killed Node. */
static void outlive_node(void) {
  int id = ready_iphreeqc();
  getchar();
  EXPECT(RunString(id, "SOLUTION 1") == IPQ_FAIL && RunString(id, "SOLUTION 1") == IPQ_FAIL);
  EXPECT(strstr(GetErrorString(id), "NODE_ENDED") && strstr(GetErrorString(id), "signal 9"));
  DestroyIPhreeqc(id);
}

int main(int argc, char **argv) {
  const char *task = argc > 1 ? argv[1] : "";
  if (!strcmp(task, "column")) column();
  else if (!strcmp(task, "refusals")) refusals();
  else if (!strcmp(task, "large")) large();
  else if (!strcmp(task, "stop")) stop_on_error();
  else if (!strcmp(task, "abort")) give_up();
  else if (!strcmp(task, "iphreeqc")) iphreeqc_in_threads();
  else if (!strcmp(task, "nodes")) nodes(argv[2]);
  else if (!strcmp(task, "run")) run_problem(argv[2]);
  else if (!strcmp(task, "outlive")) outlive_node();
  else if (!strcmp(task, "calculate")) RunString(ready_iphreeqc(), "SOLUTION 1; REACTION; NaCl; 1 in 900000 steps");
  else EXPECT(RM_Create(CELLS, 1) == IRM_FAIL && module_says(-7, argv[2]));
  return 0;
}
