int table[8], other;

int
sliced (int n, int k)
{
  int sum = 0;
  int product = 1;
  for (int i = 1; i <= n; i++)
    {
      sum += i;
      if (k)
        product *= i;
    }

  table[0] = sum;
  other = product;
  return table[0] + n;
}
/* The subject of slices.exp and graphs.exp.  */
/* { dg-do compile } */
