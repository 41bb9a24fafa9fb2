/* Above -Og, loops are left to GCC, and so is what may be inlined into one.  */
/* { dg-do compile } */
/* { dg-levels -O1 -O2 -Os } */
/* { dg-remarks pre } */

#define PARTLY(p, a, b) ({ int x = 0; if (p) x = a * b; x + a * b; })

int straight (int p, int a, int b) { return PARTLY (p, a, b); } /* { dg-remark redundant } */
int once (int p) { return straight (p, 2, p); }

static int inner (int p, int a, int b) { return PARTLY (p, a, b); }
static int outer (int p, int a) { return inner (p, a, a + 1); }

int
loop (int *cells, int n, int a, int b)
{
  int sum = 0;
  do
    sum += PARTLY (cells[n], a, b) + outer (n, a);
  while (n--);
  return sum;
}
