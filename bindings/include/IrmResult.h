/* What the calls of the reaction module, of problems and of nodes return. The names and numbers are PhreeqcRM's. */
#ifndef CHEPROO_IRM_RESULT_H
#define CHEPROO_IRM_RESULT_H

typedef enum {
  IRM_FAIL = -7, /* a calculation failed, a file is wrong, the call is not supported, or Node has ended */
  IRM_BADINSTANCE,
  IRM_INVALIDCOL,
  IRM_INVALIDROW,
  IRM_INVALIDARG,
  IRM_BADVARTYPE,
  IRM_OUTOFMEMORY,
  IRM_OK
} IRM_RESULT;

#endif
