/* The conditions that are counted must be those of the source.  */
/* { dg-do compile } */
/* { dg-from-gcc 14 } */
/* { dg-levels -O0 } */
/* { dg-options "-fcondition-coverage" } */
/* { dg-left-alone profiling } */
/* { dg-fires constprop } */
/* { dg-fires-with -fno-condition-coverage } */

int
decided (int a, int b)
{
  int tracing = 0;
  if (tracing && a)
    return b;
  return 0;
}
/* { dg-final { scan-function decided {if \(tracing != 0\)} } } */
