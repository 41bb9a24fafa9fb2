/* Lines that lose all their instructions, or the first of them.  */

int calls;

static int __attribute__ ((const))
square (int x)
{
  return x * x;
}

static void note (int x) { calls += x; }

static int
shapes (int n, int *cell)
{
  int never = 0, always = 1, sum = 0;
  if (never) note (1); else note (2);
  sum += never ? square (n) : n;
  for (int i = 0; i < n; i++)
    {
      int pair[2] = { i, n };
      if (never)
        break;
      sum += square (pair[1]) + square (pair[1]);
      if (always)
        continue;
      note (3);
    }
  switch (always)
    {
    case 0:
      note (4);
      break;
    case 1:
      note (5);
      break;
    }
  while (never)
    note (6);
  *cell = 1;
  int seen = *cell;
  *cell = 2;
  if (always)
    return sum + seen;
  return -1;
}

int
main (void)
{
  int cell = 0;
  return shapes (3, &cell) != 58;
}
