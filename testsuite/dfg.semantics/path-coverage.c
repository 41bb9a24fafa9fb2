/* The paths that are counted must be those of the source.  */
/* { dg-do compile } */
/* { dg-from-gcc 15 } */
/* { dg-levels -O0 } */
/* { dg-options "-fpath-coverage" } */
/* { dg-left-alone profiling } */
/* { dg-fires constprop } */
/* { dg-fires-with -fno-path-coverage } */

int
decided (int a, int b)
{
  int tracing = 0;
  if (tracing && a)
    return b;
  return 0;
}
/* { dg-final { scan-function decided {if \(tracing != 0\)} } } */
