#define _GNU_SOURCE
#include "process.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/uio.h>
#include <sys/wait.h>
#include <unistd.h>

#include "location.h"

extern char **environ;

/* A pipe of this size takes the totals of some 10,000 cells in one write. */
#define PIPE_BYTES (1 << 20)

/* Where the payload of an answer's result starts: after the head of the list, four numbers, and the result's own head. */
#define RESULT_START (10 * CHEPROO_WORD)

struct process {
  pid_t pid, host;
  int requests, answers; /* -1 once it has ended */
  char ending[64];
  pthread_mutex_t lock;
};

static const char *setting(const char *name) {
  const char *value = getenv(name);
  return value && *value ? value : NULL;
}

/* Neither end passes to other programs that the host starts, or takes the number of a standard stream that it has closed. */
static bool open_pipe(int ends[2]) {
  int plain[2];
  if (pipe(plain)) return false;
  for (int k = 0; k < 2; k++) ends[k] = fcntl(plain[k], F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
  for (int k = 0; k < 2; k++) close(plain[k]);
#ifdef F_SETPIPE_SZ
  fcntl(ends[1], F_SETPIPE_SZ, PIPE_BYTES);
#endif
#ifdef F_SETNOSIGPIPE
  fcntl(ends[1], F_SETNOSIGPIPE, 1);
#endif
  return ends[0] >= 0 && ends[1] >= 0;
}

static void close_end(int *end) {
  if (*end >= 0) close(*end);
  *end = -1;
}

static bool transfer(int descriptor, char *bytes, size_t length, bool writing) {
  while (length) {
    ssize_t moved = writing ? write(descriptor, bytes, length) : read(descriptor, bytes, length);
    if (moved < 0 && errno == EINTR) continue;
    if (moved <= 0) return false;
    bytes += moved;
    length -= (size_t)moved;
  }
  return true;
}

/* In one write where the pipe has room, so that Node is woken once. */
static bool write_pieces(int descriptor, const struct iovec pieces[2]) {
  ssize_t moved = writev(descriptor, pieces, 2);
  size_t written = moved > 0 ? (size_t)moved : 0;
  for (int k = 0; k < 2; k++) {
    size_t length = pieces[k].iov_len, done = written < length ? written : length;
    if (done < length && !transfer(descriptor, (char *)pieces[k].iov_base + done, length - done, true)) return false;
    written -= done;
  }
  return true;
}

/* A write to a process that has died raises SIGPIPE, which would end the host. */
static bool send_message(int descriptor, struct message *message) {
  uint32_t head[2] = {CHEPROO_SIGNATURE, (uint32_t)(message->length / CHEPROO_WORD - 1 + message->tail_count)};
  memcpy(message->bytes, head, sizeof head);
  sigset_t broken_pipe, before, pending;
  sigemptyset(&broken_pipe);
  sigaddset(&broken_pipe, SIGPIPE);
  pthread_sigmask(SIG_BLOCK, &broken_pipe, &before);
  struct iovec pieces[2] = {{message->bytes, message->length}, {(void *)message->tail, message->tail_count * sizeof(double)}};
  bool sent = write_pieces(descriptor, pieces);
  int number;
  if (!sent && !sigpending(&pending) && sigismember(&pending, SIGPIPE)) sigwait(&broken_pipe, &number);
  pthread_sigmask(SIG_SETMASK, &before, NULL);
  return sent;
}

enum reception { RECEIVED, ENDED, FOREIGN, NO_MEMORY };

static enum reception receive_message(int descriptor, struct message *message) {
  uint32_t head[2];
  if (!transfer(descriptor, (char *)head, sizeof head, false)) return ENDED;
  if (head[0] != CHEPROO_SIGNATURE) return FOREIGN;
  size_t length = (size_t)head[1] * CHEPROO_WORD;
  size_t first = message->sink && length > RESULT_START ? RESULT_START : 0;
  message->position = 0;
  if (first) {
    if (!message_reserve(message, first)) return NO_MEMORY;
    if (!transfer(descriptor, message->bytes, first, false)) return ENDED;
    char *result_head = message->bytes + first - CHEPROO_WORD;
    memcpy(head, result_head, sizeof head);
    if (head[0] == TAG_DOUBLES) {
      memset(result_head, 0, CHEPROO_WORD);
      message->length = first;
      return transfer(descriptor, (char *)message->sink, length - first, false) ? RECEIVED : ENDED;
    }
  }
  if (!message_reserve(message, length)) return NO_MEMORY;
  message->length = length;
  return transfer(descriptor, message->bytes + first, length - first, false) ? RECEIVED : ENDED;
}

/* Every answer is complete when it is sent, so the process has nothing left to finish. */
static void end_process(struct process *process) {
  close_end(&process->requests);
  close_end(&process->answers);
  if (!process->pid || process->host != getpid()) return;
  int status = 0;
  pid_t ended = waitpid(process->pid, &status, WNOHANG);
  if (!ended) kill(process->pid, SIGKILL);
  while (!ended || (ended < 0 && errno == EINTR)) ended = waitpid(process->pid, &status, 0);
  if (WIFSIGNALED(status)) snprintf(process->ending, sizeof process->ending, "signal %d", WTERMSIG(status));
  else snprintf(process->ending, sizeof process->ending, "exit status %d", WEXITSTATUS(status));
  process->pid = 0;
}

/* Node reserves tens of GiB of address space for WebAssembly, unless it checks each access, which is slower. */
static bool address_space_is_limited(void) {
  struct rlimit limit;
  return !getrlimit(RLIMIT_AS, &limit) && limit.rlim_cur != RLIM_INFINITY;
}

/* Gives 0, or the number of the error. */
static int spawn_node(struct process *process, const char *node, const char *script) {
  char host[24];
  snprintf(host, sizeof host, "%ld", (long)process->host);
  const char *arguments[5] = {node};
  int count = 1, requests[2] = {-1, -1}, answers[2] = {-1, -1}, error;
  if (address_space_is_limited()) arguments[count++] = "--disable-wasm-trap-handler";
  arguments[count++] = script;
  arguments[count] = host;

  /* No other thread's new process may inherit a pipe before it is marked. */
  static pthread_mutex_t spawning = PTHREAD_MUTEX_INITIALIZER;
  pthread_mutex_lock(&spawning);
  if (open_pipe(requests) && open_pipe(answers)) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, requests[0], STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, answers[1], STDOUT_FILENO);
    error = posix_spawnp(&process->pid, node, &actions, NULL, (char *const *)arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
  } else {
    error = errno;
  }
  pthread_mutex_unlock(&spawning);
  if (error) process->pid = 0;
  close_end(&requests[0]);
  close_end(&answers[1]);
  process->requests = requests[1];
  process->answers = answers[0];
  return error;
}

/* The greeting is an empty string, or says why there will be no service. */
static bool await_greeting(struct process *process, const char *node, char *fault) {
  struct message message = {0};
  enum reception reception = receive_message(process->answers, &message);
  struct value greeting = reception == RECEIVED ? message_next(&message) : (struct value){TAG_NONE, 0, ""};
  bool ready = greeting.tag == TAG_STRING && !greeting.count;
  if (!ready) end_process(process);
  if (greeting.tag == TAG_STRING) snprintf(fault, FAULT_LENGTH, "%.*s", (int)greeting.count, greeting.payload);
  else if (reception == ENDED) snprintf(fault, FAULT_LENGTH, CHEPROO_NODE_DID_NOT_START, node, process->ending);
  else snprintf(fault, FAULT_LENGTH, CHEPROO_OTHER_PROTOCOL);
  free(message.bytes);
  return ready;
}

struct process *process_start(char *fault) {
  const char *node = setting("CHEPROO_NODE"), *package = setting("CHEPROO_PACKAGE");
  if (!node) node = access(CHEPROO_NODE, X_OK) ? "node" : CHEPROO_NODE;
  if (!package) package = CHEPROO_PACKAGE;
  char script[4096];
  snprintf(script, sizeof script, "%s/%s", package, CHEPROO_SCRIPT);
  if (access(script, R_OK)) {
    snprintf(fault, FAULT_LENGTH, CHEPROO_NO_PACKAGE, package);
    return NULL;
  }
  struct process *process = calloc(1, sizeof *process);
  if (!process) {
    snprintf(fault, FAULT_LENGTH, "OUT_OF_MEMORY: There is no memory for another instance.");
    return NULL;
  }
  process->host = getpid();
  pthread_mutex_init(&process->lock, NULL);
  int error = spawn_node(process, node, script);
  if (error) snprintf(fault, FAULT_LENGTH, CHEPROO_NO_NODE, node, strerror(error));
  if (!error && await_greeting(process, node, fault)) return process;
  process_stop(process);
  return NULL;
}

bool process_exchange(struct process *process, struct message *message, char *fault) {
  if (process->host != getpid()) {
    snprintf(fault, FAULT_LENGTH, CHEPROO_FORKED);
    return false;
  }
  pthread_mutex_lock(&process->lock);
  bool sent = process->pid && send_message(process->requests, message);
  enum reception reception = sent ? receive_message(process->answers, message) : ENDED;
  if (reception != RECEIVED) {
    end_process(process);
    snprintf(fault, FAULT_LENGTH, CHEPROO_NODE_ENDED, reception == NO_MEMORY ? "the host is out of memory" : process->ending);
  }
  pthread_mutex_unlock(&process->lock);
  return reception == RECEIVED;
}

void process_stop(struct process *process) {
  end_process(process);
  pthread_mutex_destroy(&process->lock);
  free(process);
}
