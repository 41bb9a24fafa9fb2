// The test of the rows reads no entry beyond those that the nest does.
// { dg-do run }
// { dg-levels -O3 }
// { dg-arguments passes=interchange }
// { dg-fires interchange }

#include "check.h"
#include <sys/mman.h>
#include <unistd.h>

enum { ROWS = 20, COLUMNS = 32 };
static double cells[ROWS][COLUMNS];

TEST static void
up_to_the_end (double **first, double **end, int n)
{
  for (int j = 0; j < n; j++)
    for (double **row = first; row != end; row++)
      (*row)[j] += j;
}

TEST static void
one_for_three (double **rows, int count, int n)
{
  for (int j = 0; j < n; j++)
    for (int i = 0, k = 0; i < count; i += 3, k++)
      rows[k][j] += j;
}

int
main ()
{
  long page = sysconf (_SC_PAGESIZE);
  char *memory = (char *) mmap (0, 2 * page, PROT_READ | PROT_WRITE,
                                MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  CHECK (mprotect (memory + page, page, PROT_NONE) == 0);
  double **table = (double **) (memory + page) - ROWS;
  for (int i = 0; i < ROWS; i++)
    table[i] = cells[i];
  up_to_the_end (table, table + ROWS, COLUMNS);
  one_for_three (table, 3 * ROWS, COLUMNS);
  CHECK (cells[0][1] == 2 && cells[ROWS - 1][COLUMNS - 1] == 2 * (COLUMNS - 1));
}
