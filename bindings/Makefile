# make           libcheproo.so, for hosts in C and C++:  -I DIR/include -L DIR -lcheproo -Wl,-rpath,DIR
# make fortran   also the modules and their library:     -I DIR/include -L DIR -lcheproo_fortran -lcheproo -Wl,-rpath,DIR
# The Python package needs neither:                      pip install DIR/python
#
# Modules can be read only by the compiler that wrote them, so give the host's own: make fortran FC=ifx

CFLAGS ?= -O2 -Wall -Wextra -Wpedantic
FFLAGS ?= -O2
ifeq ($(origin FC),default)
FC = gfortran
endif

MODULES = fortran/PhreeqcRM.o fortran/IPhreeqc.o fortran/cheproo.o

libcheproo.so: $(wildcard c/*.c c/*.h include/*.h)
	$(CC) -std=c11 -fPIC -shared -pthread -Iinclude $(CPPFLAGS) $(CFLAGS) $(filter %.c,$^) $(LDFLAGS) -o $@

fortran: libcheproo.so libcheproo_fortran.a

libcheproo_fortran.a: fortran/cheproo_call.o $(MODULES)
	$(AR) rcs $@ $^

$(MODULES): fortran/cheproo_call.o

# Every compiler writes a module's .mod file to the current folder.
fortran/%.o: fortran/%.f90
	cd include && $(FC) -fPIC $(FFLAGS) -c ../$< -o ../$@

clean:
	$(RM) libcheproo.so libcheproo_fortran.a fortran/*.o include/*.mod

.PHONY: fortran clean
