# Builds the peers of the benchmarks. CXX, CPATH and LIBRARY_PATH choose another compiler or FLINT.
OUT ?= ../../build/peers

# A product and a sum must round separately, as they do in a kernel.
CXXFLAGS += -std=c++20 -O3 -march=native -ffp-contract=off -Wall

# Arb is part of FLINT 3, and a library of its own beside FLINT 2.
ARB := $(shell $(CXX) -E -include flint/arb.h -x c++ /dev/null >/dev/null 2>&1 || echo -lflint-arb)

# As a shared library, MPFR pays for a call each time that it reads its flags or its range.
MPFR := -l:libmpfr.a -l:libgmp.a

$(OUT)/%: %.cpp $(wildcard *.hpp) Makefile
	mkdir -p $(OUT)
	$(CXX) $(CXXFLAGS) $< -o $@ $(LDFLAGS) -lqd $(ARB) -lflint $(MPFR)
