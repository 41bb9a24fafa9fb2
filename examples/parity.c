/* X is odd however often the loop runs.  */

int
low_bit (int n)
{
  int x = 1;
  while (n--)
    x += 2;
  return x & 1;
}
