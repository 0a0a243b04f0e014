/* What the host's integer ids stand for. */
#ifndef CHEPROO_INSTANCE_H
#define CHEPROO_INSTANCE_H

#include "process.h"

#pragma GCC visibility push(hidden)

/* What each answer says of the object that gave it. */
struct traits {
  int error_handler_mode, cells, components;
};

/* The numbers of IPhreeqc's selected output, by row and without that of the headings. Other cells hold NaN. */
struct table {
  int reads; /* since the process last had a call that may change it */
  int rows, columns;
  double *numbers;
};

struct instance {
  int id;
  struct process *process;
  int object; /* its number in the process */
  bool owns_process;
  struct traits traits;
  struct message spare; /* the memory of its last call, since fresh pages cost more than the copy into them */
  struct kept *kept;
  struct table table;
  struct instance *next;
};

/* NULL if there is none. */
struct instance *instance_find(int id);
/* Gives the id of an object, which is new unless the object has one, or -1 if memory has run out. */
int instance_add(struct process *process, int object, bool owns_process, struct traits traits);
/* With the instance that owns a process go the process and all its other instances. */
void instance_remove(struct instance *instance);
/* Exchanges `message` with the instance's spare one. */
void instance_swap(struct instance *instance, struct message *message);
/* A copy of a string, which lasts until the same call with the same index gives another. `call` must be a literal. */
const char *instance_keep(struct instance *instance, const char *call, int index, struct value text);
/* A number of the instance's table, or NaN. It counts the read in `reads`. */
double instance_read_table(struct instance *instance, int row, int column, int *reads);
/* Takes over `numbers`. */
void instance_keep_table(struct instance *instance, int rows, int columns, double *numbers);
void instance_drop_tables(const struct process *process);

#pragma GCC visibility pop
#endif
