/* One call to Node, of which each function of the C and Fortran interfaces is made: begin it, put its arguments, send
   it, take what it gave, and end it. After a failure the later steps do nothing, and the end gives the error code. */
#ifndef CHEPROO_CALL_H
#define CHEPROO_CALL_H

#include <stddef.h>

typedef struct cheproo_call cheproo_call;

cheproo_call *cheproo_begin(int id, const char *name);
/* Starts a Node process for a call that makes an instance. */
cheproo_call *cheproo_begin_new(const char *name);

/* The sizes of the instance's arrays. */
ptrdiff_t cheproo_cells(const cheproo_call *call);
ptrdiff_t cheproo_components(const cheproo_call *call);
/* What another call of the same instance counts. */
ptrdiff_t cheproo_count(cheproo_call *call, const char *name);

/* NULL stands for an argument that is left out. */
void cheproo_put_nothing(cheproo_call *call);
void cheproo_put_flag(cheproo_call *call, int flag);
void cheproo_put_number(cheproo_call *call, double number);
void cheproo_put_string(cheproo_call *call, const char *text);
void cheproo_put_ints(cheproo_call *call, const int *values, ptrdiff_t count);
void cheproo_put_doubles(cheproo_call *call, const double *values, ptrdiff_t count);

/* Fails the call for an argument that is wrong. */
void cheproo_refuse(cheproo_call *call, const char *cause);
void cheproo_send(cheproo_call *call);
/* These two save a copy. One sends the call with a last argument, and the other has its result written to `values`. */
void cheproo_send_with(cheproo_call *call, const double *values, ptrdiff_t count);
void cheproo_send_for(cheproo_call *call, double *values);

/* Makes item `index` of a list the result. It may be called again, for another item. */
void cheproo_select(cheproo_call *call, int index);
/* The result's type, as in message.h, and its number of items or bytes; -1 if the call has failed. */
int cheproo_result_tag(const cheproo_call *call);
ptrdiff_t cheproo_result_count(const cheproo_call *call);
/* Copies an array, or a string without an end mark. */
void cheproo_take(cheproo_call *call, void *destination);
/* Copies a string with its end mark. One that does not fit is cut, and the call gives IRM_INVALIDARG. */
void cheproo_take_string(cheproo_call *call, char *destination, int capacity);

/* Each of these frees the call. */
int cheproo_end(cheproo_call *call);
int cheproo_end_int(cheproo_call *call);
double cheproo_end_double(cheproo_call *call);
int cheproo_end_id(cheproo_call *call);
int cheproo_end_instance(cheproo_call *call);
const char *cheproo_end_text(cheproo_call *call, const char *name, int index);

/* Says whether a cell of IPhreeqc's selected output is known, without a call of its own, to hold a number, and gives it. */
int cheproo_selected_number(int id, int row, int column, double *number);

/* GetVersionString, for Fortran. */
void cheproo_version(char *text, int length);

#endif
