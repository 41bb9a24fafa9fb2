/* Include this before and after some kernels.  The second time, it compiles
   them again without the plugin, and compares the two on many lengths and on
   pointers that overlap in many ways.  */

#ifndef KERNEL
#include "check.h"
#include <string.h>

enum { SIDE = 48, CELLS = 4096, MOST_KERNELS = 64 };
typedef double kernel (int n, double *a, double *b, double *c);

static double pool[4 * CELLS], A[CELLS], B[CELLS], C[CELLS];
static double M[SIDE][SIDE], N[SIDE][SIDE];
static unsigned U[CELLS], trace;
static kernel *kernels[2][MOST_KERNELS];
static int kernel_counts[2];

#define DECLARE(name, side, ...)                                              \
  TEST __VA_ARGS__ kernel name;                                               \
  __attribute__ ((constructor)) static void name##_enrol (void)               \
  {                                                                           \
    kernels[side][kernel_counts[side]++] = name;                              \
  }                                                                           \
  double name (int n, double *a, double *b, double *c)
#define KERNEL(name) DECLARE (name, 0)

/* A call whose order shows.  */
TEST static void
observe (double value)
{
  trace = trace * 31 + (unsigned) (long long) value;
}

#elif !defined SECOND_TIME
#define SECOND_TIME
#undef KERNEL
#define KERNEL(name) DECLARE (name##_reference, 1, __attribute__ ((no_dfg)))
#include __BASE_FILE__

__attribute__ ((no_dfg)) static unsigned
outcome (kernel *run, int n, int b, int c)
{
  struct { double *cells; int count; } arrays[]
    = { { pool, 4 * CELLS }, { A, CELLS }, { B, CELLS }, { C, CELLS },
        { *M, SIDE * SIDE }, { *N, SIDE * SIDE }, { &(double){ 0 }, 1 } };
  trace = 0;
  for (int i = 0; i < 6; i++)
    for (int j = 0; j < arrays[i].count; j++)
      arrays[i].cells[j] = 1 + (i * 5 + j * 7) % 13 / 8.0;
  for (int i = 0; i < CELLS; i++)
    U[i] = i * 37 % 11 + 1;
  double *a = pool + CELLS;
  *arrays[6].cells = run (n, a, a + b, a + c);
  unsigned long long hash = trace, bits;
  for (int i = 0; i < 7; i++)
    for (int j = 0; j < arrays[i].count; j++)
      hash = hash * 1000003 + *(unsigned long long *) memcpy (
               &bits, &arrays[i].cells[j], sizeof bits) % 1000000007;
  for (int i = 0; i < CELLS; i++)
    hash = hash * 1000003 + U[i];
  return hash ^ hash >> 32;
}

__attribute__ ((no_dfg)) int
main (void)
{
  static const int lengths[] = { -1, 0, 1, 9, 40 };
  static const int places[][2]
    = { { CELLS, 2 * CELLS }, { 0, 0 },       { 1, CELLS },  { -1, CELLS },
        { CELLS, 1 },         { CELLS, -1 },  { 39, CELLS }, { CELLS, -39 },
        { 40, -40 },          { CELLS, CELLS + 1 } };
  CHECK (kernel_counts[0] > 0 && kernel_counts[0] == kernel_counts[1]);
  for (int k = 0; k < kernel_counts[0]; k++)
    for (int i = 0; i < 5; i++)
      for (int j = 0; j < 10; j++)
        CHECK (outcome (kernels[0][k], lengths[i], places[j][0], places[j][1])
               == outcome (kernels[1][k], lengths[i], places[j][0],
                           places[j][1]));
}
#endif
