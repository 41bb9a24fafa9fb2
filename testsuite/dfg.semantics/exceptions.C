// A handler sees variables as they were when the exception was thrown.
// { dg-do run }
// { dg-additional-sources counted.c }
// { dg-fires constprop dce }

#include "check.h"

TEST int
fail_if (int p)
{
  if (p)
    throw p;
  return 50;
}

TEST int
progress (int p, int q)
{
  int stage = 1;
  try
    {
      fail_if (p);
      stage = 2;
      stage = fail_if (q);
    }
  catch (int)
    {
    }
  return stage;
}

TEST int
same_on_all_edges (int p)
{
  int x = 4;
  try
    {
      fail_if (p);
    }
  catch (...)
    {
      return x * 11;
    }
  return 0;
}
// { dg-final { scan-function-not same_on_all_edges {\* 11} } }

// The division must not move above the call that throws.
TEST int
guarded (int p, int a, int b)
{
  int x = 0;
  if (p)
    x = a / b;
  fail_if (!b * 3);
  return x + a / b;
}

TEST int
reused_in_handler (int p, int a)
{
  int x = square (a);
  try
    {
      fail_if (p);
    }
  catch (int)
    {
      x += square (a);
    }
  return x;
}

struct recorder
{
  int &log;
  ~recorder () { log = log * 10 + 1; }
};

TEST void
cleanup (int &log)
{
  int always = 1;
  recorder first{ log };
  if (always)
    fail_if (always);
  recorder second{ log };
}

int
main ()
{
  CHECK (progress (1, 0) == 1 && progress (0, 1) == 2 && progress (0, 0) == 50);
  CHECK (same_on_all_edges (1) == 44);
  CHECK_COUNT (reused_in_handler (1, 3), 18, 1);
  int log = 0;
  try
    {
      cleanup (log);
    }
  catch (int)
    {
    }
  CHECK (log == 1);
  try
    {
      guarded (0, 1, 0);
    }
  catch (int code)
    {
      return code - 3;
    }
  return 1;
}
