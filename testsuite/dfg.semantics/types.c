/* Bit-fields, __int128, complex and vector types, and variable-length arrays.  */
/* { dg-do run } */
/* { dg-additional-sources counted.c } */
/* { dg-fires constprop pre dce } */

#include "check.h"

struct bits { int small : 3; unsigned wide : 9; _Bool flag : 1; };
struct long_bits { unsigned long long field : 40; };

TEST int
bit_fields (int value)
{
  struct bits b = { 0 };
  int five = 5;
  b.small = five;
  b.wide = value;
  b.flag = value;
  return b.small + b.wide + b.flag;
}

TEST unsigned long long
odd_precision (void)
{
  struct long_bits b = { 0xffffffffff };
  return b.field + (unsigned char) 2;
}

#ifdef __SIZEOF_INT128__
typedef unsigned __int128 widest;
#else
typedef unsigned long long widest;
#endif

/* These two constants differ only in their upper halves.  */
TEST int
wide (int p)
{
  widest one = 1, x = one << (8 * sizeof one - 2) | 7;
  if (p)
    x = 7;
  return (x >> (8 * sizeof one - 2)) + x;
}

TEST double
complex_parts (_Complex double z)
{
  _Complex double before = z * z;
  __real__ z = 3;
  _Complex double after = z * z;
  return __real__ before + __real__ after + __imag__ z;
}

typedef int vector __attribute__ ((vector_size (16)));

TEST int
lanes (vector *in, int p)
{
  vector a = in[0], b = in[1], first = { 0 };
  if (p)
    first = (a < b) & (a + b);
  a[1] = 50;
  vector second = (a < b) & (a + b);
  return first[1] + second[1] + second[0];
}

TEST int
variable_length (int n)
{
  int total = 0;
  for (int round = 0; round < 2; round++)
    {
      typedef int row[n + 1];
      row table[2];
      n++;
      table[0][1] = 1;
      table[1][0] = 2;
      total += sizeof (row) / sizeof (int) + table[0][1] + table[1][0];
    }
  return total;
}

int
main (void)
{
  vector in[2] = { { 1, 2, 3, 4 }, { 10, 20, 30, 40 } };
  CHECK (bit_fields (514) == -3 + 2 + 1 && odd_precision () == 1);
  CHECK (wide (0) == 8 && wide (1) == 7);
  CHECK (complex_parts (1 + 2i) == -3 + 5 + 2);
  CHECK (lanes (in, 1) == 33 && lanes (in, 0) == 11);
  CHECK (variable_length (2) == 13);
}
