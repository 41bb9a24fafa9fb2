/* Comments name the lines that debugger.exp stops at.  */

struct point { int x, y; };

static inline __attribute__ ((always_inline)) int
inlined (int given)
{
  int doubled = given * 2;
  struct point inner = { given, doubled };
  return 1; /* inlined */
}

__attribute__ ((noipa)) int
leaf (int first, int unused)
{
  return first; /* leaf */
}

__attribute__ ((noipa)) int
work (int count, int scale, struct point origin)
{
  int sum = 0; /* start */
  int never_read = count * 7;
  int cells[2] = { 1, 2 };
  for (int i = 0; i < count; i++) /* loop */
    {
      int term = scale * count + i; /* term */
      sum += term; /* add */
    }
  scale = 0;
  cells[1] = sum;
  origin.y = 9;
  sum += leaf (count, 77);
  sum += inlined (count + 1);
  return sum; /* end */
}

unsigned char
narrow (int x)
{
  if (x > 255 || x * x == 4 || x * 3 == x * x + x)
    return 0;
  return x; /* move */
}

int
main (int count, char **arguments)
{
  return work (count + 2, 10, (struct point){ 4, 5 }) != 96 + narrow (count);
}
