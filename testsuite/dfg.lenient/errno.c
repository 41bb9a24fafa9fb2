/* The sine of infinity sets errno to EDOM each time, also the second.  */
/* { dg-do run } */
/* { dg-levels -O0 } */
/* { dg-fires-with -O1 } */

#include <errno.h>
#include <math.h>

double first, second;

int
error_of_second (double x)
{
  first = sin (x);
  errno = 0;
  second = sin (x);
  return errno;
}

int
main (void)
{
  return error_of_second (INFINITY) != EDOM;
}
