/* Plain GCC says nothing about any of these at -O0.  */
/* { dg-do compile } */
/* { dg-levels -O0 } */
/* { dg-options "-Wall -Wextra" } */

void reads (const int *);
void needs (int *) __attribute__ ((nonnull));

int
orphaned (int p)
{
  int debugging = 0, x;
  if (debugging)
    x = 1;
  return p ? x : 0;
}

int
hoisted (int p, int q, int a)
{
  int x, y = 0;
  if (p)
    {
      x = q;
      y = x + a;
    }
  return y + (x + a);
}

int
indexed (int p)
{
  int cells[2], i = 1;
  cells[0] = 0;
  return p ? cells[i] : 0;
}

void
passed (int p)
{
  int x, *first = &x, *second = first, *null = 0;
  reads (second);
  if (p)
    needs (null);
}

void *
returned (void)
{
  int local[2] = { 0 }, *pointer = local;
  return pointer;
}

__attribute__ ((nonnull)) int
compared (const char *pointer)
{
  const char *last = 0;
  return pointer == last ? 0 : *pointer;
}

void
chosen (int p, const char *text)
{
  char small[4], large[64];
  int big = 0;
  char *buffer = big ? large : small;
  if (p)
    __builtin_memcpy (buffer, text, 61);
}

int
saved_stack (int n)
{
  __label__ out;
  int enabled = 0;
  void leave (void) { goto out; }
  if (enabled)
    {
      int cells[n];
      needs (cells);
      leave ();
    out:
      return 1;
    }
  needs (&n);
  return 0;
}
