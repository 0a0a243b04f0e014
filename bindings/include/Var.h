/* A cell of selected output, laid out as IPhreeqc's. Give a VAR to VarInit before its first use, and to VarClear after its last. */
#ifndef CHEPROO_VAR_H
#define CHEPROO_VAR_H

typedef enum { TT_EMPTY, TT_ERROR, TT_LONG, TT_DOUBLE, TT_STRING } VAR_TYPE;

typedef enum { VR_INVALIDCOL = -5, VR_INVALIDROW, VR_INVALIDARG, VR_BADVARTYPE, VR_OUTOFMEMORY, VR_OK } VRESULT;

typedef struct {
  VAR_TYPE type;
  union {
    long lVal;       /* TT_LONG */
    double dVal;     /* TT_DOUBLE */
    char *sVal;      /* TT_STRING */
    VRESULT vresult; /* TT_ERROR */
  };
} VAR;

#ifdef __cplusplus
extern "C" {
#endif

void VarInit(VAR *variant);
VRESULT VarClear(VAR *variant);
VRESULT VarCopy(VAR *destination, const VAR *source);
char *VarAllocString(const char *text);
void VarFreeString(char *text);

#ifdef __cplusplus
}
#endif
#endif
