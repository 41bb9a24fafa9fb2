/* Accesses that meet within one iteration, in ways that GCC cannot analyze: in
   one conditional, and with different sizes.  */
/* { dg-do run } */
/* { dg-levels -O3 } */
/* { dg-options -ffp-contract=off } */

#include "check.h"
#include <string.h>

TEST static void
conditional (double *rows, double *out, unsigned *in, long n, long written,
             long read, int is_on)
{
  for (long j = 0; j < n; j++)
    {
      double sum = 0;
      for (long k = 0; k < n; k++)
        sum += (int) in[k * n + j] / 8.0;
      if (is_on)
        {
          double *row = rows + j * 8;
          double next = row[read + 1];
          row[written] = sum / 2;
          out[j] = (next + row[read]) / sum;
        }
    }
}

TEST static void
halves (unsigned short *parts, unsigned *out, unsigned *in, long n)
{
  for (long j = 0; j < n; j++)
    {
      unsigned sum = 0, whole;
      for (long k = 0; k < n; k++)
        sum += in[k * n + j];
      unsigned short *own = parts + 4 * j;
      own[0] = sum, own[1] = sum + 1;
      memcpy (&whole, own, sizeof whole);
      out[j] = whole;
      own[2] = sum + 2, own[3] = sum + 3;
    }
}

int
main (void)
{
  static double rows[8 * 64 + 8], ratios[64];
  static unsigned short parts[4 * 64];
  static unsigned in[64 * 64], wholes[64];
  for (int i = 0; i < 64 * 64; i++)
    in[i] = i * 7 + 1;
  conditional (rows, ratios, in, 64, 2, 2, 1);
  halves (parts, wholes, in, 64);
  for (int j = 0; j < 64; j++)
    CHECK (ratios[j] == 0.5
           && memcmp (&wholes[j], &parts[4 * j], sizeof *wholes) == 0);
}
