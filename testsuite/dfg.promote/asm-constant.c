/* Once inlined, code is a constant, also behind a call, so the "i" operand
   must compile.  */
/* { dg-do run } */
/* { dg-levels -Og } */
/* { dg-arguments keep-vars } */
/* { dg-fires any } */

int calls;

__attribute__ ((noipa)) void
trace (void)
{
  calls++;
}

static inline __attribute__ ((always_inline)) int
emit (int number)
{
  int code = number + 1;
  trace ();
  __asm__ volatile ("" : : "i" (2 * code));
  return calls;
}

int
main (void)
{
  return emit (3) != 1;
}
