/* Loops of the standard library, and over its containers.  */
/* { dg-do run } */
/* { dg-levels -O2 -O3 } */
/* { dg-options -ffp-contract=off } */
/* { dg-remarks fuse } */

#include "check.h"

#include <algorithm>
#include <numeric>
#include <vector>

using vector = std::vector<long>;

struct noisy
{
  ~noisy () { destroyed++; }
  static int destroyed;
};
int noisy::destroyed;

TEST static void
throw_if (bool condition)
{
  if (condition)
    throw 1;
}

TEST static long
identity (long x)
{
  return x;
}

/* Their lengths are whatever the caller has passed.  */
TEST long
two_lengths (vector &a, vector &b)
{
  long first = 0, second = 0;
  for (std::size_t i = 0; i < a.size (); i++) /* { dg-remark {fused 2 loops.*test of their lengths} } */
    first = first / 2 + a[i];
  for (long x : b)
    second = second / 2 + x;
  return first * 1000 + second;
}

/* Values are live on the way of an exception, before the loops and after.  */
TEST long
with_cleanup (vector &a, vector &b)
{
  noisy guard;
  long last = 1;
  try
    {
      throw_if (a.size () == 7);
      last = 2;
      long first = 0, second = 0;
      for (long &x : a) /* { dg-remark {fused 2 loops} } */
        first = first / 2 + x++;
      for (long x : b)
        second = second / 2 + x;
      last = first * 1000 + second;
      throw_if (b.size () == 40);
      return last;
    }
  catch (int)
    {
      return -last;
    }
}

__attribute__ ((no_dfg, noinline)) static long
halved (const vector &all)
{
  return std::accumulate (all.begin (), all.end (), 0L,
                          [] (long sum, long x) { return sum / 2 + x; });
}

int
main ()
{
  int runs = 0;
  for (std::size_t first : { 0, 1, 7, 33, 40, 100 })
    for (std::size_t second : { 0, 1, 33, 40, 99 })
      for (bool is_same : { false, true })
        {
          vector a (first), own (second), &b = is_same ? a : own;
          for (vector *each : { &a, &own })
            for (long &x : *each)
              x = identity (&x - each->data ()) * 7 % 11;
          long before = halved (a);
          CHECK (two_lengths (a, b) == before * 1000 + halved (b));
          long result = with_cleanup (a, b);
          long wanted = first == 7 ? 1 : before * 1000 + halved (b);
          CHECK (result == (first == 7 || b.size () == 40 ? -wanted : wanted));
          runs++;
        }
  CHECK (noisy::destroyed == runs);
}
