/* The load crashes although its value does not matter.  */

int
main (void)
{
  int *nowhere = 0, zero = 0;
  int before = zero + 1;
  int product = *nowhere * zero;
  return before + product;
}
