/* Functions for run=.  With -DCALL=f(1,2), a program that prints the result.  */

#include <stdio.h>
#include <string.h>

int table[8] = { 3, 1, 4, 1, 5, 9, 2, 6 };
static const char *const words[] = { "zero", "one", "three" };
long total;

int
gcd (int a, int b)
{
  while (b)
    {
      int rest = a % b;
      a = b;
      b = rest;
    }
  return a;
}

int
sorted (int k)
{
  int v[8];
  memcpy (v, table, sizeof v);
  for (int i = 0; i < 8; i++)
    for (int j = 0; j + 1 < 8 - i; j++)
      if (v[j] > v[j + 1])
	{
	  int t = v[j];
	  v[j] = v[j + 1];
	  v[j + 1] = t;
	}
  return v[k];
}

long
accumulate (int n)
{
  for (int *p = table; p < table + n; p++)
    total = 2 * total + (*p)++;
  return total + table[0];
}

unsigned
hash (int which)
{
  unsigned h = 2166136261u;
  for (const char *p = words[which]; *p; p++)
    h = (h ^ *p) * 16777619u;
  return h;
}

double
newton (double x, int steps)
{
  float guess = x / 2;
  while (steps--)
    guess = (guess + x / guess) / 2;
  return guess + __builtin_sqrt (x);
}

int
fields (int x)
{
  struct { unsigned a : 3; int b : 5; long c; } s = { 0 }, t;
  s.a = x;
  s.b = x;
  t = s;
  return t.a * 100 + t.b + t.c;
}

int
choose (signed char x)
{
  int r = 0;
  switch (x)
    {
    case -3 ... 0: r += 1;
    case 7: r += 10; break;
    default: r = x >> 1;
    }
  return r;
}

int
irreducible (int n)
{
  int sum = 0;
  if (n & 1)
    goto odd;
even:
  sum += n--;
odd:
  sum *= 2;
  if (n-- > 0)
    goto even;
  return sum;
}

long
matrix (int n)
{
  long m[4][4] = { 0 }, trace = 0;
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++)
      m[i][j] = (i + 1) * (n * n) + j;
  for (int i = 0; i < n; i++)
    trace += m[i][i];
  return trace;
}

static const struct { char name[6]; short *at; unsigned bits : 4; } record
  = { "dfg", (short[]){ 5, 6 } + 1, 9 };

int
initialized (int i)
{
  char text[8] = "graph";
  int *own = &i;
  memmove (text + 1, text, *own);
  return __builtin_expect (record.name[i] + text[i], 0) + *record.at + record.bits;
}

double
extreme (double x, double y)
{
  return 1 / x > 1e308 ? __builtin_fmin (x + 4, y) : 0;
}

#ifdef CALL
int
main (void)
{
  printf ("%.17g", (double) CALL);
}
#endif
