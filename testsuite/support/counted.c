/* See check.h, which this file must not include.  It is both C and C++.  */

#ifdef __cplusplus
#define EXPORT extern "C"
#else
#define EXPORT
#endif

static int count;

EXPORT int
product (int a, int b)
{
  count++;
  return a * b;
}

EXPORT int
square (int a)
{
  count++;
  return a * a;
}

EXPORT int
evaluations (void)
{
  int result = count;
  count = 0;
  return result;
}

EXPORT int
opaque (int value)
{
  return value;
}
