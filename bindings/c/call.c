#define _POSIX_C_SOURCE 200809L
#include "call.h"

#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "IrmResult.h"
#include "instance.h"

_Static_assert(sizeof(int) == sizeof(int32_t), "arrays of int are sent as they are");

struct cheproo_call {
  char name[64];
  struct instance *instance; /* NULL in a call that makes the first instance of a process */
  struct process *process;
  struct message message;
  uint32_t items; /* of the request */
  int status;
  bool fatal; /* the failure counts for the error handler */
  struct traits traits;
  struct value result, list;
  size_t list_position;
};

/* The last failure in this thread that Node does not know of, or that left no instance to ask. */
static _Thread_local char fault[FAULT_LENGTH];
static _Thread_local int faulty_id = -1;

/* What a call is when there is no memory for it. Nothing writes to a call that has failed. */
static cheproo_call no_memory = {.status = IRM_OUTOFMEMORY};

static bool asks_for_errors(const cheproo_call *call) { return strstr(call->name, "GetErrorString") != NULL; }

static void fail(cheproo_call *call, int status, const char *cause) {
  if (call->status) return;
  call->status = status;
  call->fatal = !asks_for_errors(call);
  if (!call->fatal && *fault) return;
  snprintf(fault, sizeof fault, "ERROR: %s: %.900s\n", call->name, cause);
  faulty_id = call->instance ? call->instance->id : -1;
  fputs(fault, stderr);
}

static void put(cheproo_call *call, enum tag tag, size_t count, const void *payload) {
  if (call->status) return;
  message_put(&call->message, tag, count, payload);
  if (call->message.broken) fail(call, IRM_OUTOFMEMORY, "OUT_OF_MEMORY: There is no memory for its arguments.");
  call->items++;
}

static cheproo_call *new_call(const char *name) {
  cheproo_call *call = calloc(1, sizeof *call);
  if (!call) return &no_memory;
  snprintf(call->name, sizeof call->name, "%s", name);
  return call;
}

/* A request is a list: the name, the object, the host's current folder, and the arguments. */
static cheproo_call *start_request(cheproo_call *call, int object) {
  char folder[4096];
  call->message.length = CHEPROO_WORD;
  put(call, TAG_LIST, 0, NULL);
  call->items = 0;
  cheproo_put_string(call, call->name);
  cheproo_put_number(call, object);
  cheproo_put_string(call, getcwd(folder, sizeof folder));
  return call;
}

cheproo_call *cheproo_begin(int id, const char *name) {
  cheproo_call *call = new_call(name);
  if (call->status) return call;
  if (!(call->instance = instance_find(id))) {
    fail(call, IRM_BADINSTANCE, "BAD_INSTANCE: No instance has this id. It was not created, or has been destroyed.");
    return call;
  }
  instance_swap(call->instance, &call->message);
  call->process = call->instance->process;
  call->traits = call->instance->traits;
  return start_request(call, call->instance->object);
}

cheproo_call *cheproo_begin_new(const char *name) {
  static atomic_int serial;
  char cause[FAULT_LENGTH];
  cheproo_call *call = new_call(name);
  if (call->status) return call;
  if (!(call->process = process_start(cause))) fail(call, IRM_FAIL, cause);
  return start_request(call, serial++);
}

ptrdiff_t cheproo_cells(const cheproo_call *call) { return call->traits.cells; }
ptrdiff_t cheproo_components(const cheproo_call *call) { return call->traits.components; }

ptrdiff_t cheproo_count(cheproo_call *call, const char *name) {
  if (call->status) return 0;
  cheproo_call *counting = cheproo_begin(call->instance->id, name);
  cheproo_send(counting);
  int count = cheproo_end_int(counting);
  if (count < 0) call->status = count;
  return count < 0 ? 0 : count;
}

void cheproo_put_nothing(cheproo_call *call) { put(call, TAG_NONE, 0, NULL); }
void cheproo_put_flag(cheproo_call *call, int flag) { put(call, TAG_FLAG, flag != 0, NULL); }
void cheproo_put_number(cheproo_call *call, double number) { put(call, TAG_NUMBER, 1, &number); }

static void put_array(cheproo_call *call, enum tag tag, const void *values, ptrdiff_t count) {
  if (count < 0) cheproo_refuse(call, "The length of an array is negative.");
  put(call, values ? tag : TAG_NONE, values ? (size_t)count : 0, values);
}

void cheproo_put_string(cheproo_call *call, const char *text) {
  put_array(call, TAG_STRING, text, text ? (ptrdiff_t)strlen(text) : 0);
}
void cheproo_put_ints(cheproo_call *call, const int *values, ptrdiff_t count) { put_array(call, TAG_INTS, values, count); }
void cheproo_put_doubles(cheproo_call *call, const double *values, ptrdiff_t count) {
  put_array(call, TAG_DOUBLES, values, count);
}

void cheproo_refuse(cheproo_call *call, const char *cause) {
  char text[FAULT_LENGTH];
  snprintf(text, sizeof text, "BAD_ARGUMENT: %s", cause);
  fail(call, IRM_INVALIDARG, text);
}

/* An answer is a list: the status, the three traits, and the result or else the error. Node has reported an error. */
static void read_answer(cheproo_call *call) {
  int numbers[4];
  message_next(&call->message);
  for (int k = 0; k < 4; k++) numbers[k] = (int)value_number(message_next(&call->message));
  call->result = call->list = message_next(&call->message);
  call->list_position = call->message.position;
  if (call->message.broken) {
    fail(call, IRM_FAIL, "BAD_ANSWER: Node's answer is cut short.");
    return;
  }
  call->traits = (struct traits){numbers[1], numbers[2], numbers[3]};
  call->fatal = (call->status = numbers[0]) < 0;
  if (call->fatal && !call->instance) snprintf(fault, sizeof fault, "%.*s", (int)call->result.count, call->result.payload);
}

/* Answers for Node with a fault that Node cannot tell of. */
static void give_fault(cheproo_call *call) {
  static _Thread_local double number;
  bool counts_lines = strstr(call->name, "Count"), counts_bytes = strstr(call->name, "Length");
  number = counts_lines ? 1 : (double)strlen(fault);
  if (counts_lines || counts_bytes) call->result = (struct value){TAG_NUMBER, 1, (const char *)&number};
  else call->result = (struct value){TAG_STRING, strlen(fault), fault};
  call->status = IRM_OK;
}

void cheproo_send(cheproo_call *call) {
  char cause[FAULT_LENGTH];
  bool is_faulty = call->instance && call->instance->id == faulty_id;
  if (is_faulty && !asks_for_errors(call) && !call->status) faulty_id = -1;
  if (!call->status) {
    if (!strstr(call->name, "Get")) instance_drop_tables(call->process);
    memcpy(call->message.bytes + CHEPROO_WORD + sizeof(uint32_t), &call->items, sizeof call->items);
    if (process_exchange(call->process, &call->message, cause)) read_answer(call);
    else fail(call, IRM_FAIL, cause);
  }
  if (asks_for_errors(call) && (call->status || is_faulty)) give_fault(call);
}

void cheproo_send_with(cheproo_call *call, const double *values, ptrdiff_t count) {
  bool is_lent = values && count > 0 && count < INT32_MAX;
  cheproo_put_doubles(call, values, is_lent ? 0 : count);
  if (is_lent && !call->status) {
    uint32_t items = (uint32_t)count;
    memcpy(call->message.bytes + call->message.length - sizeof items, &items, sizeof items);
    call->message.tail = values;
    call->message.tail_count = items;
  }
  cheproo_send(call);
}

void cheproo_send_for(cheproo_call *call, double *values) {
  if (!call->status) call->message.sink = values;
  cheproo_send(call);
  cheproo_take(call, values);
}

void cheproo_select(cheproo_call *call, int index) {
  if (call->status) return;
  if (call->list.tag != TAG_LIST || index < 0 || (size_t)index >= call->list.count) {
    cheproo_refuse(call, "The index is out of range.");
    return;
  }
  call->message.position = call->list_position;
  for (int k = 0; k <= index; k++) call->result = message_next(&call->message);
}

int cheproo_result_tag(const cheproo_call *call) { return call->status ? -1 : (int)call->result.tag; }
ptrdiff_t cheproo_result_count(const cheproo_call *call) { return call->status ? -1 : (ptrdiff_t)call->result.count; }

void cheproo_take(cheproo_call *call, void *destination) {
  size_t bytes = call->status ? 0 : payload_bytes(call->result.tag, call->result.count);
  if (bytes && !destination) cheproo_refuse(call, "The array for its result is NULL.");
  else if (bytes) memcpy(destination, call->result.payload, bytes);
}

void cheproo_take_string(cheproo_call *call, char *destination, int capacity) {
  if (!destination || capacity < 1) cheproo_refuse(call, "There is no room for the string that it gives.");
  if (call->status) return;
  size_t length = call->result.tag == TAG_STRING ? call->result.count : 0;
  snprintf(destination, (size_t)capacity, "%.*s", (int)length, call->result.payload);
  if (length >= (size_t)capacity) call->status = IRM_INVALIDARG;
}

static int finish(cheproo_call *call) {
  int status = call->status;
  if (call == &no_memory) return status;
  /* A host that has asked for an exception reads no status, and C has none to throw. */
  bool stops = call->fatal && call->traits.error_handler_mode > 0;
  free(call->message.bytes);
  free(call);
  if (stops) exit(4);
  return status;
}

int cheproo_end(cheproo_call *call) {
  if (call->instance) {
    call->instance->traits = call->traits;
    instance_swap(call->instance, &call->message);
  }
  return finish(call);
}

double cheproo_end_double(cheproo_call *call) {
  double number = value_number(call->result);
  int status = cheproo_end(call);
  return status ? status : number;
}

int cheproo_end_int(cheproo_call *call) { return (int)cheproo_end_double(call); }

/* The traits in the answer are those of the new object. */
int cheproo_end_id(cheproo_call *call) {
  bool owns = !call->instance;
  int id = call->status ? -1 : instance_add(call->process, (int)value_number(call->result), owns, call->traits);
  if (id < 0) fail(call, IRM_OUTOFMEMORY, "OUT_OF_MEMORY: There is no memory for another instance.");
  if (id < 0 && owns && call->process) process_stop(call->process);
  int status = finish(call);
  return status ? status : id;
}

int cheproo_end_instance(cheproo_call *call) {
  /* Node refuses the id of another kind of instance, which then stays. */
  if (call->instance && call->status != IRM_BADINSTANCE) instance_remove(call->instance);
  return finish(call);
}

const char *cheproo_end_text(cheproo_call *call, const char *name, int index) {
  const char *text = "";
  if (!call->status && call->result.tag == TAG_STRING)
    text = call->instance ? instance_keep(call->instance, name, index, call->result) : fault;
  cheproo_end(call);
  return text;
}
