#define _POSIX_C_SOURCE 200809L
#include "instance.h"

#include <math.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

/* The strings that one call has given, by index. */
struct kept {
  const char *call;
  char **texts;
  size_t count;
  struct kept *next;
};

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct instance *instances;
static int next_id;

struct instance *instance_find(int id) {
  pthread_mutex_lock(&lock);
  struct instance *instance = instances;
  while (instance && instance->id != id) instance = instance->next;
  pthread_mutex_unlock(&lock);
  return instance;
}

int instance_add(struct process *process, int object, bool owns_process, struct traits traits) {
  pthread_mutex_lock(&lock);
  struct instance *instance = instances;
  while (instance && (instance->process != process || instance->object != object)) instance = instance->next;
  if (!instance && (instance = malloc(sizeof *instance))) {
    *instance = (struct instance){next_id++, process, object, owns_process, traits, {0}, NULL, {0}, instances};
    instances = instance;
  }
  int id = instance ? instance->id : -1;
  pthread_mutex_unlock(&lock);
  return id;
}

static void free_instance(struct instance *instance) {
  for (struct kept *kept = instance->kept, *next; kept; kept = next) {
    next = kept->next;
    for (size_t k = 0; k < kept->count; k++) free(kept->texts[k]);
    free(kept->texts);
    free(kept);
  }
  free(instance->table.numbers);
  free(instance->spare.bytes);
  free(instance);
}

void instance_swap(struct instance *instance, struct message *message) {
  pthread_mutex_lock(&lock);
  struct message spare = instance->spare;
  instance->spare = (struct message){.bytes = message->bytes, .capacity = message->capacity};
  *message = spare;
  pthread_mutex_unlock(&lock);
}

void instance_remove(struct instance *instance) {
  struct process *ending = instance->owns_process ? instance->process : NULL;
  int id = instance->id;
  pthread_mutex_lock(&lock);
  for (struct instance **link = &instances; *link;) {
    struct instance *other = *link;
    if (other->id == id || other->process == ending) {
      *link = other->next;
      free_instance(other);
    } else {
      link = &other->next;
    }
  }
  pthread_mutex_unlock(&lock);
  if (ending) process_stop(ending);
}

static char **place_of(struct instance *instance, const char *call, size_t index) {
  struct kept *kept = instance->kept;
  while (kept && strcmp(kept->call, call)) kept = kept->next;
  if (!kept) {
    if (!(kept = malloc(sizeof *kept))) return NULL;
    *kept = (struct kept){call, NULL, 0, instance->kept};
    instance->kept = kept;
  }
  if (index >= kept->count) {
    size_t count = 2 * index + 1;
    char **texts = realloc(kept->texts, count * sizeof *texts);
    if (!texts) return NULL;
    while (kept->count < count) texts[kept->count++] = NULL;
    kept->texts = texts;
  }
  return &kept->texts[index];
}

const char *instance_keep(struct instance *instance, const char *call, int index, struct value text) {
  char **place = text.count && index >= 0 ? place_of(instance, call, (size_t)index) : NULL;
  if (!place) return "";
  if (!*place || strlen(*place) != text.count || memcmp(*place, text.payload, text.count)) {
    free(*place);
    *place = strndup(text.payload, text.count);
  }
  return *place ? *place : "";
}

double instance_read_table(struct instance *instance, int row, int column, int *reads) {
  pthread_mutex_lock(&lock);
  struct table *table = &instance->table;
  bool is_inside = row >= 1 && row <= table->rows && column >= 0 && column < table->columns;
  double number = is_inside ? table->numbers[(ptrdiff_t)(row - 1) * table->columns + column] : NAN;
  *reads = table->numbers ? 0 : ++table->reads;
  pthread_mutex_unlock(&lock);
  return number;
}

void instance_keep_table(struct instance *instance, int rows, int columns, double *numbers) {
  pthread_mutex_lock(&lock);
  free(instance->table.numbers);
  instance->table = (struct table){0, rows, columns, numbers};
  pthread_mutex_unlock(&lock);
}

void instance_drop_tables(const struct process *process) {
  pthread_mutex_lock(&lock);
  for (struct instance *instance = instances; instance; instance = instance->next) {
    if (instance->process != process) continue;
    free(instance->table.numbers);
    instance->table = (struct table){0};
  }
  pthread_mutex_unlock(&lock);
}
