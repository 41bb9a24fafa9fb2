// With -fnon-call-exceptions, a load may throw, even if its value is unused.
// { dg-do run }
// { dg-options "-fnon-call-exceptions" }
// { dg-fires dce }

#include "check.h"
#include <signal.h>

static void throw_number (int number) { throw number; }

TEST int
stage_of_fault (int *first, int *second)
{
  int stage = 1, memory[1] = { 10 };
  try
    {
      int unused = *first;
      stage = 2;
      memory[0] = 20;
      *second = 1;
      stage = 3;
      memory[0] = 30;
    }
  catch (int)
    {
      return -stage - memory[0];
    }
  return stage + memory[0];
}

int global;

// The first store is seen by the caller's handler.
TEST void
between_stores (int *pointer, long *other)
{
  global = 1;
  *other = 0;
  global = 2;
}

int
main ()
{
  struct sigaction action = {};
  action.sa_handler = throw_number;
  action.sa_flags = SA_NODEFER;
  sigaction (SIGSEGV, &action, nullptr);
  int cell = 0;
  CHECK (stage_of_fault (&cell, &cell) == 33);
  CHECK (stage_of_fault (&cell, nullptr) == -22);
#ifndef __OPTIMIZE__
  CHECK (stage_of_fault (nullptr, &cell) == -11);
  try
    {
      between_stores (&cell, nullptr);
    }
  catch (int)
    {
    }
  CHECK (global == 1);
#endif
}
