/* Every volatile access, atomic operation and fence happens, in order.  */
/* { dg-do run } */
/* { dg-arguments pre } */
/* { dg-additional-sources counted.c } */
/* { dg-fires constprop pre dce } */

#include "check.h"
#include <stdatomic.h>

volatile int port;
struct device { int plain; volatile int status; volatile unsigned bit : 1; };
int data;
atomic_int ready;

TEST int twice (void) { return port + port; }
/* { dg-final { scan-function-times twice { = port;} 2 } } */

TEST void unused (struct device *d) { d->status; d->bit; port; }
/* { dg-final { scan-function-times unused { = (d\S*->status|d\S*->bit|port);} 3 } } */

TEST int stored (void) { port = 1; port = 2; return port; }
/* { dg-final { scan-function stored {port = 1;\s+port = 2;\s+\S+ = port;} } } */

TEST int local (void) { volatile int v = 3; v = 4; return v; }
/* { dg-final { scan-function local {v = 3;\s+v = 4;\s+\S+ = v;} } } */

TEST int through_cast (void) { data = 5; return *(volatile int *) &data; }
/* { dg-final { scan-function-not through_cast {return 5} } } */

TEST int
across_volatile (void)
{
  int before = data;
  port = 1;
  return before + data;
}
/* { dg-final { scan-function-times across_volatile { = data;} 2 } } */

TEST int
acquire (void)
{
  int before = data;
  while (!atomic_load_explicit (&ready, memory_order_acquire))
    ;
  return before + data;
}
/* { dg-final { scan-function-times acquire { = data;} 2 } } */

TEST void
release (void)
{
  data = 1;
  atomic_store_explicit (&ready, 1, memory_order_release);
  data = 2;
}
/* { dg-final { scan-function-times release {data = } 2 } } */

TEST int
fences (void)
{
  data = 1;
  atomic_signal_fence (memory_order_seq_cst);
  int first = data;
  __sync_synchronize ();
  int second = data;
  __asm__ ("" : : : "memory");
  return first + second + data;
}
/* { dg-final { scan-function-times fences { = data;} 3 } } */

int
main (void)
{
  struct device d = { 0 };
  unused (&d);
  CHECK (stored () == 2 && twice () == 4 && local () == 4);
  CHECK (through_cast () == 5 && across_volatile () == 10);
  release ();
  CHECK (acquire () == 4 && fences () == 3);
}
