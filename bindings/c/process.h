/* A Node process, and the pipes to its standard streams. */
#ifndef CHEPROO_PROCESS_H
#define CHEPROO_PROCESS_H

#include "message.h"

#pragma GCC visibility push(hidden)

#define FAULT_LENGTH 1024

struct process;

/* Each of these two writes the cause to `fault`, of FAULT_LENGTH bytes, if it fails. */
struct process *process_start(char *fault);
/* Sends the message, and replaces it with the answer. */
bool process_exchange(struct process *process, struct message *message, char *fault);

void process_stop(struct process *process);

#pragma GCC visibility pop
#endif
