/* The calls of PhreeqcRM and IPhreeqc whose form in C is one of a kind. All others are in calls.c. */
#define _POSIX_C_SOURCE 200809L
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "IPhreeqc.h"
#include "RM_interface_C.h"
#include "call.h"
#include "location.h"
#include "message.h"

/* `size` comes with the room in `list`, and leaves with the number of cells in it. */
IRM_RESULT RM_GetBackwardMapping(int id, int n, int *list, int *size) {
  cheproo_call *call = cheproo_begin(id, "RM_GetBackwardMapping");
  cheproo_put_number(call, n);
  cheproo_send(call);
  ptrdiff_t count = cheproo_result_count(call);
  if (!size || count > *size) cheproo_refuse(call, "The list is too short for the cells of this reaction cell.");
  else if (count >= 0) *size = (int)count;
  cheproo_take(call, list);
  return (IRM_RESULT)cheproo_end(call);
}

const char *GetVersionString(void) { return "cheproo " CHEPROO_VERSION; }
void cheproo_version(char *text, int length) { snprintf(text, (size_t)length, "%s", GetVersionString()); }

void VarInit(VAR *variant) {
  memset(variant, 0, sizeof *variant);
  variant->type = TT_EMPTY;
}

char *VarAllocString(const char *text) { return text ? strdup(text) : NULL; }

void VarFreeString(char *text) { free(text); }

VRESULT VarClear(VAR *variant) {
  if ((unsigned)variant->type > TT_STRING) return VR_BADVARTYPE;
  if (variant->type == TT_STRING) free(variant->sVal);
  VarInit(variant);
  return VR_OK;
}

VRESULT VarCopy(VAR *destination, const VAR *source) {
  VAR copy = *source;
  if (copy.type == TT_STRING && copy.sVal && !(copy.sVal = strdup(copy.sVal))) return VR_OUTOFMEMORY;
  VarClear(destination);
  *destination = copy;
  return VR_OK;
}

IPQ_RESULT GetSelectedOutputValue(int id, int row, int col, VAR *value) {
  double number;
  if (value && cheproo_selected_number(id, row, col, &number)) {
    VarClear(value);
    *value = (VAR){.type = TT_DOUBLE, .dVal = number};
    return IPQ_OK;
  }
  cheproo_call *call = cheproo_begin(id, "GetSelectedOutputValue");
  if (!value) cheproo_refuse(call, "The VAR is NULL.");
  cheproo_put_number(call, row);
  cheproo_put_number(call, col);
  cheproo_send(call);
  VAR got;
  VarInit(&got);
  int tag = cheproo_result_tag(call);
  if (tag == TAG_NUMBER) {
    got.type = TT_DOUBLE;
    cheproo_take(call, &got.dVal);
  } else if (tag == TAG_STRING) {
    got.type = TT_STRING;
    got.sVal = calloc((size_t)cheproo_result_count(call) + 1, 1);
    cheproo_take(call, got.sVal);
  }
  int status = cheproo_end(call);
  if (status) got = (VAR){.type = TT_ERROR, .vresult = (VRESULT)status};
  if (value) {
    VarClear(value);
    *value = got;
  }
  return (IPQ_RESULT)status;
}

IPQ_RESULT GetSelectedOutputValue2(int id, int row, int col, int *vtype, double *dvalue, char *svalue,
                                   unsigned int svalue_length) {
  VAR value;
  VarInit(&value);
  IPQ_RESULT status = GetSelectedOutputValue(id, row, col, &value);
  *vtype = (int)value.type;
  if (value.type == TT_DOUBLE) {
    *dvalue = value.dVal;
    snprintf(svalue, svalue_length, "%23.15e", value.dVal);
  } else if (value.type == TT_STRING) {
    snprintf(svalue, svalue_length, "%s", value.sVal);
  }
  VarClear(&value);
  return status;
}
