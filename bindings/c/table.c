/* A host of IPhreeqc reads selected output a cell at a time. A call to Node for each would cost more than the chemistry,
   so the numbers of the whole table are fetched at once. */
#include <math.h>
#include <stdlib.h>

#include "IPhreeqc.h"
#include "call.h"
#include "instance.h"

/* A host that reads fewer cells between two runs is served sooner cell by cell. */
enum { READS_BEFORE_FETCHING = 3 };

static void fetch_table(struct instance *instance) {
  int columns = GetSelectedOutputColumnCount(instance->id);
  if (columns <= 0) return;
  cheproo_call *call = cheproo_begin(instance->id, "GetSelectedOutputNumbers");
  cheproo_send(call);
  ptrdiff_t count = cheproo_result_count(call);
  double *numbers = count > 0 ? malloc((size_t)count * sizeof *numbers) : NULL;
  if (numbers) {
    cheproo_take(call, numbers);
    instance_keep_table(instance, (int)(count / columns), columns, numbers);
  }
  cheproo_end(call);
}

int cheproo_selected_number(int id, int row, int column, double *number) {
  struct instance *instance = instance_find(id);
  if (!instance) return 0;
  int reads;
  *number = instance_read_table(instance, row, column, &reads);
  if (reads == READS_BEFORE_FETCHING) fetch_table(instance);
  return !isnan(*number);
}
