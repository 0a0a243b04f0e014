/* The messages between a host and its Node process: see "The protocol" in cheproo's docs/bindings.md. */
#ifndef CHEPROO_MESSAGE_H
#define CHEPROO_MESSAGE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#pragma GCC visibility push(hidden)

#define CHEPROO_SIGNATURE 0x01504843u /* "CHP" and the version of the protocol */
#define CHEPROO_WORD 8

enum tag { TAG_NONE, TAG_FLAG, TAG_NUMBER, TAG_STRING, TAG_INTS, TAG_DOUBLES, TAG_LIST };

struct message {
  char *bytes;
  size_t length, capacity;
  size_t position; /* of the next value to read */
  bool broken;     /* memory ran out in writing it, or it ended too soon in reading it */
  /* The host's own arrays, so that a step's concentrations are not copied: the payload of a request's last value, and the
     place for an answer whose result is an array of doubles. That result then reads as nothing. */
  const double *tail;
  size_t tail_count;
  double *sink;
};

/* A value within a message. The items of a list follow it. */
struct value {
  enum tag tag;
  size_t count;
  const char *payload;
};

/* Makes room for `length` bytes in all. */
bool message_reserve(struct message *message, size_t length);
void message_put(struct message *message, enum tag tag, size_t count, const void *payload);
struct value message_next(struct message *message);
size_t payload_bytes(enum tag tag, size_t count);
double value_number(struct value value);

#pragma GCC visibility pop
#endif
