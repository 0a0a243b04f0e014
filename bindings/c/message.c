#include "message.h"

#include <stdlib.h>
#include <string.h>

static size_t padded(size_t bytes) { return (bytes + CHEPROO_WORD - 1) / CHEPROO_WORD * CHEPROO_WORD; }

size_t payload_bytes(enum tag tag, size_t count) {
  if (tag == TAG_NUMBER || tag == TAG_DOUBLES) return count * sizeof(double);
  if (tag == TAG_INTS) return count * sizeof(int32_t);
  return tag == TAG_STRING ? count : 0;
}

bool message_reserve(struct message *message, size_t length) {
  if (length <= message->capacity) return true;
  size_t capacity = length + 1024;
  char *bytes = realloc(message->bytes, capacity);
  if (!bytes) return false;
  message->bytes = bytes;
  message->capacity = capacity;
  return true;
}

void message_put(struct message *message, enum tag tag, size_t count, const void *payload) {
  size_t bytes = payload_bytes(tag, count), end = message->length + CHEPROO_WORD + padded(bytes);
  if (count > UINT32_MAX || !message_reserve(message, end)) {
    message->broken = true;
    return;
  }
  uint32_t head[2] = {(uint32_t)tag, (uint32_t)count};
  memset(message->bytes + end - CHEPROO_WORD, 0, CHEPROO_WORD);
  memcpy(message->bytes + message->length, head, sizeof head);
  if (bytes) memcpy(message->bytes + message->length + CHEPROO_WORD, payload, bytes);
  message->length = end;
}

struct value message_next(struct message *message) {
  uint32_t head[2];
  size_t start = message->position + CHEPROO_WORD;
  if (start <= message->length) {
    memcpy(head, message->bytes + message->position, sizeof head);
    size_t end = start + padded(payload_bytes((enum tag)head[0], head[1]));
    if (end <= message->length) {
      message->position = end;
      return (struct value){(enum tag)head[0], head[1], message->bytes + start};
    }
  }
  message->broken = true;
  return (struct value){TAG_NONE, 0, ""};
}

double value_number(struct value value) {
  double number = 0;
  if (value.tag == TAG_FLAG) return (double)value.count;
  if (value.tag == TAG_NUMBER && value.count == 1) memcpy(&number, value.payload, sizeof number);
  return number;
}
